/* Each step multiplies by x. A rotation does so modulo x^L + 1. */
#include "fuzz/models/odds.h"

static algebra times_x_modulo(const iterhash_params *params, uint64_t poly) {
  algebra step = field_step(params, 0, poly != 0);
  step.ring.poly = poly;
  step.multiplier = ring_times_x(&step.ring, 1);
  return step;
}

static algebra describe(const iterhash_params *params) {
  return times_x_modulo(params, params->poly);
}

static algebra describe_shift(const iterhash_params *params) {
  return times_x_modulo(params, 1);
}

static bool is_independent(const iterhash_params *params, string_shape shape) {
  return is_open(params, ITERHASH_PARAM_TABLE) && is_open(params, ITERHASH_PARAM_INIT) &&
         shape.longest > 0 && shape.longest <= params->bits;
}

static void bound(const iterhash_params *params, string_shape shape, mpq_t most) {
  if (is_independent(params, shape)) fraction_of_states(params, 1, most);
}

/* Only L - n + 1 bits are independent. */
static void bound_shift(const iterhash_params *params, string_shape shape, mpq_t most) {
  if (is_independent(params, shape))
    fraction_of_states(params, UINT64_C(1) << (shape.longest - 1), most);
}

const family_model tabulated_model = {describe, .bound = bound};
const family_model shift_tabulated_model = {describe_shift, .bound = bound_shift,
                                            .mistaken_for = &tabulated_model};
