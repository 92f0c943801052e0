/* A polynomial modulo 2^L, which is no field, so that nothing bounds its roots. */
#include "fuzz/models/model.h"

static algebra describe(const iterhash_params *params) {
  return integer_step(params, STEP_MULTIPLY_ADD, params->mul);
}

const family_model power_of_two_model = {.describe = describe};
