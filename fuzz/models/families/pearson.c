/* A look-up in a table, which for Pearson itself is a permutation. */
#include "fuzz/models/odds.h"

static algebra describe(const iterhash_params *params) {
  algebra step = integer_step(params, STEP_LOOKUP, 0);
  step.permutes = table_kind(params) == ITERHASH_TABLE_PERMUTATION;
  return step;
}

/* A run of one letter goes round a cycle of uniform length, so two runs collide when that length
 * divides their gap. The paper's 5/6 for any strings comes from trying them all. */
static void bound(const iterhash_params *params, string_shape shape, mpq_t most) {
  if (!is_open(params, ITERHASH_PARAM_TABLE)) return;
  if (shape.unary && shape.longest >= 2 && shape.longest <= LONGEST_DIVISOR_SEARCH) {
    uint64_t divisors = 0;
    gap_with_most_divisors(shape.longest, params->table_size, &divisors);
    fraction_of_states(params, divisors, most);
  } else if (params->bits == 2 && shape.longest <= 4 && is_open(params, ITERHASH_PARAM_INIT)) {
    mpq_set_ui(most, 5, 6);
  }
}

const family_model pearson_model = {describe, .bound = bound};
const family_model generalized_pearson_model = {.describe = describe};
