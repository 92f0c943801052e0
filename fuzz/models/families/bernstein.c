/* (y << shift) + y is a multiplication. */
#include "fuzz/models/model.h"

static algebra describe(const iterhash_params *params) {
  return integer_step(params, STEP_MULTIPLY_XOR, (UINT64_C(1) << params->shift) + 1);
}

const family_model bernstein_model = {describe, .mistaken_for = &power_of_two_model};
