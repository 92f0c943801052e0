/* Only the length counts. */
#include "fuzz/models/model.h"

static algebra describe(const iterhash_params *params) {
  return integer_step(params, STEP_COUNT, 0);
}

const family_model cyclic_counter_model = {.describe = describe};
