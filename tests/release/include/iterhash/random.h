/* The generator behind `seed=N`: SplitMix64. Its output is the same on every platform for ever,
 * and is no secret to anyone who can guess the seed. */
#ifndef ITERHASH_RANDOM_H
#define ITERHASH_RANDOM_H

#include <stdint.h>

#include "iterhash/linkage.h"

ITERHASH_BEGIN_API

/* Start with `state` equal to the seed. */
typedef struct iterhash_rng {
  uint64_t state;
} iterhash_rng;

uint64_t iterhash_rng_next(iterhash_rng *rng);

/* Uniform in 0 to `max`: keeps as many low bits of a word as `max` has, and draws again while the
 * result exceeds `max`. Always draws at least once. */
uint64_t iterhash_rng_up_to(iterhash_rng *rng, uint64_t max);

ITERHASH_END_API

#endif
