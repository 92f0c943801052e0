/* Shifts joined by additions, which no algebra solves, or by XOR, which is linear. */
#include "fuzz/models/model.h"

static algebra describe_sax(const iterhash_params *params) {
  algebra step = integer_step(params, STEP_SHIFT_ADD_XOR, 0);
  /* With one bit, a shift by 0 keeps the state and any other shift clears it. */
  step.permutes = params->bits == 1 && (params->left == 0) == (params->right == 0);
  return step;
}

static void shift_columns(const iterhash_params *params, uint64_t columns[64]) {
  for (uint32_t i = 0; i < params->bits; i++) {
    uint64_t bit = UINT64_C(1) << i;
    columns[i] = (bit ^ bit << params->left ^ bit >> params->right) & low_mask(params->bits);
  }
}

static algebra describe_sxx(const iterhash_params *params) {
  algebra step = field_step(params, 0, describe_sax(params).permutes);
  step.columns = shift_columns;
  return step;
}

const family_model sax_model = {.describe = describe_sax};
const family_model sxx_model = {describe_sxx, .mistaken_for = &sax_model};
