/* A multiplication and an XOR, in either order. */
#include "fuzz/models/model.h"

static algebra describe_1(const iterhash_params *params) {
  return integer_step(params, STEP_MULTIPLY_XOR, params->mul);
}

static algebra describe_1a(const iterhash_params *params) {
  return integer_step(params, STEP_XOR_MULTIPLY, params->mul);
}

const family_model fnv1_model = {describe_1, .mistaken_for = &power_of_two_model};
const family_model fnv1a_model = {describe_1a, .mistaken_for = &fnv1_model};
