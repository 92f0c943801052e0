/* A weighted sum. Its steps depend on the position, so no one of them is said to permute. */
#include "fuzz/models/odds.h"

static algebra describe(const iterhash_params *params) {
  return field_step(params, 1, false);
}

/* Two such strings differ by some multiple of a uniform weight. */
static void bound(const iterhash_params *params, string_shape shape, mpq_t most) {
  if (is_open(params, ITERHASH_PARAM_TABLE) && shape.no_trailing_zero)
    fraction_of_states(params, 1, most);
}

const family_model multilinear_model = {describe, .bound = bound};
