/* Fast code in a prime field sums many products before it reduces. A carry through every word of
 * that sum is as rare as a boundary state, and no state predicts it. */
#ifndef FUZZ_CASES_STEER_LAZY_SUM_H
#define FUZZ_CASES_STEER_LAZY_SUM_H

#include "fuzz/cases/steer/steer.h"

typedef enum sum_limit {
  SUM_LIMIT_REGISTER, /* 2^32, 2^64 or 2^128: the least that holds a product */
  SUM_LIMIT_LIMBS,    /* 2^(2L), the end of two limbs as wide as p */
  SUM_LIMIT_REDUCER,  /* p * 2^64, the most that Barrett's or Montgomery's reduction takes */
  SUM_LIMIT_COUNT
} sum_limit;

/* A guess at how the first block is summed, and where to land. */
typedef struct lazy_sum {
  size_t block; /* 1 to the string's length, and at most LAZY_SUM_BLOCK */
  sum_limit limit;
  bool with_state; /* the initial state's term is part of the sum */
  bool wraps;      /* land just past the limit, and not just short of it */
  bool stays;      /* the rest of the block keeps the sum as near as it can */
} lazy_sum;

enum { LAZY_SUM_BLOCK = 1024 };

/* Changes one character so that the sum lands within that character's weight of a multiple of the
 * limit, and returns how many characters that takes, or 0. Requires a modulus that is no power of
 * two, and a steerer that has settled nothing. */
size_t steer_lazy_sum(const steerer *steering, lazy_sum wanted);

#endif
