/* Gear, the rolling hash of content-defined chunking. */
#include "core/families/descriptor.h"

/* Each step doubles the state, so after this many, nothing that came before is left in a word. */
enum { WINDOW = 64 };

ITERHASH_INLINE uint64_t gear(const iterhash_t *hasher, uint64_t state, const void *chars,
                              size_t count, unsigned width) {
  const uint64_t *table = hasher->params.table;
  for (size_t i = count - smaller(count, WINDOW); i < count; i++)
    state = 2 * state + table[char_at(chars, i, width)];
  return state & hasher->mask;
}
DEFINE_ABSORB(static, gear)

static const iterhash_routine routine = {.absorb = BY_WIDTH(gear)};

static iterhash_plan plan_gear(const iterhash_params *params) {
  return (iterhash_plan){.routine = &routine,
                         .multiplier = 2,
                         .start = params->init,
                         .linear = &iterhash_integer_linearity};
}

const iterhash_descriptor iterhash_gear_descriptor = {
    {ITERHASH_GEAR, "gear", "2*y + table[c]", "none; only the last L characters count",
     TAKES(PARAM(INIT), PARAM(TABLE)), .max_bits = 64, .table = ITERHASH_TABLE_BY_CHARACTER},
    .plan = plan_gear};
