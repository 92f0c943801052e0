/* An XOR of entries. Its steps depend on the position, so no one of them is said to permute. */
#include "fuzz/models/odds.h"

static algebra describe(const iterhash_params *params) {
  return field_step(params, 1, false);
}

/* One string reads a uniform entry that the other does not. */
static void bound(const iterhash_params *params, string_shape shape, mpq_t most) {
  (void)shape;
  if (is_open(params, ITERHASH_PARAM_TABLE)) fraction_of_states(params, 1, most);
}

const family_model zobrist_model = {describe, .bound = bound};
