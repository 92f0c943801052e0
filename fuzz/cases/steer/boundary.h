/* The values at which arithmetic goes wrong. */
#ifndef FUZZ_CASES_STEER_BOUNDARY_H
#define FUZZ_CASES_STEER_BOUNDARY_H

#include <stdbool.h>

#include "fuzz/models/wide_field.h"
#include "iterhash/random.h"

/* The generator of seed=N, restated: the core's own would add its coverage to every case. */
static inline uint64_t draw_word(iterhash_rng *rng) {
  uint64_t word = rng->state += UINT64_C(0x9e3779b97f4a7c15);
  word = (word ^ word >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  word = (word ^ word >> 27) * UINT64_C(0x94d049bb133111eb);
  return word ^ word >> 31;
}

/* Any value from 0 to `max`, all but uniformly. */
static inline uint64_t draw_up_to(iterhash_rng *rng, uint64_t max) {
  return (uint64_t)(draw_word(rng) * ((double_word)max + 1) >> 64);
}

static inline bool one_in(iterhash_rng *rng, uint64_t odds) {
  return draw_up_to(rng, odds - 1) == 0;
}

static inline bool coin_flip(iterhash_rng *rng) {
  return one_in(rng, 2);
}

/* Up to `max`, and as likely to have few bits as many. */
uint64_t draw_small(iterhash_rng *rng, uint64_t max);

/* From 0 to `max`: an end of the range, the sign bit, a power of two, a neighbour of these, or a
 * word whose halves or bytes are such. */
uint64_t boundary_value(iterhash_rng *rng, uint64_t max);

/* For `max` from 2^128 - 1 to 2^130 - 1: an end of the range, a multiple of 2^128, a power of two,
 * limbs that are empty or full in a radix that code uses, or a neighbour of these. */
wide wide_boundary_value(iterhash_rng *rng, wide max);

#endif
