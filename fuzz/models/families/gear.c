/* A polynomial at 2, modulo 2^L, in the table's entries. */
#include "fuzz/models/model.h"

static algebra describe(const iterhash_params *params) {
  return integer_step(params, STEP_MULTIPLY_ADD, 2);
}

const family_model gear_model = {describe, .mistaken_for = &shift_tabulated_model};
