/* The cyclic counter, in constant time: it ignores what the characters are. */
#include "core/families/descriptor.h"

static uint64_t advance(const iterhash_t *hasher, uint64_t state, size_t count) {
  uint64_t to_top = hasher->mask - state, period = hasher->params.period;
  if (count <= to_top) return state + count;
  uint64_t past_restart = count - to_top - 1;
  /* A period of 0 stands for 2^64. */
  return hasher->mask - (period - 1) + (period == 0 ? past_restart : past_restart % period);
}

static iterhash_status count_on(const iterhash_t *hasher, const void *chars, size_t count,
                                uint64_t state, uint64_t *result, uint64_t position) {
  (void)chars;
  (void)position;
  *result = advance(hasher, state, count);
  return ITERHASH_OK;
}

static const iterhash_routine routine = {.absorb = {count_on, count_on, count_on, count_on}};

const iterhash_descriptor iterhash_cyclic_counter_descriptor = {
    {ITERHASH_CYCLIC_COUNTER, "cyclic-counter", "y + 1, but 2^L - period after 2^L - 1",
     "depends on the length alone; lengths below 2^L never collide", TAKES(0, PARAM(PERIOD)),
     .max_bits = 64},
    .routine = &routine};
