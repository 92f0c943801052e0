#include "core/spec/random.h"

#include <errno.h>
#include <sys/random.h>

uint64_t iterhash_rng_next(iterhash_rng *rng) {
  rng->state += UINT64_C(0x9e3779b97f4a7c15);
  uint64_t word = rng->state;
  word = (word ^ word >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  word = (word ^ word >> 27) * UINT64_C(0x94d049bb133111eb);
  return word ^ word >> 31;
}

static uint64_t covering_mask(uint64_t max) {
  return max == 0 ? 0 : UINT64_MAX >> __builtin_clzll(max);
}

uint64_t iterhash_rng_up_to(iterhash_rng *rng, uint64_t max) {
  for (uint64_t mask = covering_mask(max);;) {
    uint64_t value = iterhash_rng_next(rng) & mask;
    if (value <= max) return value;
  }
}

uint64_t iterhash_source_up_to(iterhash_source *source, uint64_t max) {
  if (source->rng != NULL) return iterhash_rng_up_to(source->rng, max);
  for (uint64_t mask = covering_mask(max);;) {
    if (source->left == 0) {
      if (getentropy(source->words, sizeof source->words) != 0) source->failure = errno;
      source->left = sizeof source->words / sizeof source->words[0];
    }
    uint64_t value = source->words[--source->left] & mask;
    if (value <= max || source->failure != 0) return value <= max ? value : 0;
  }
}
