/* Two sums in one word. Not every word is a state, so the steps are not said to permute. */
#include "fuzz/models/model.h"

static algebra describe(const iterhash_params *params) {
  return (algebra){params, STEP_TWO_SUMS, ring_modulo(low_mask(params->bits)),
                   .sums = ring_modulo(params->mod - 1)};
}

const family_model fletcher_model = {describe, .max_char = UINT64_MAX};
