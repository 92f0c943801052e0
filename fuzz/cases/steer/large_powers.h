/* Keys whose powers are all large. A sum of products that is reduced too late may overflow under no
 * other key, and a random key's powers are half their largest on average. */
#ifndef FUZZ_CASES_STEER_LARGE_POWERS_H
#define FUZZ_CASES_STEER_LARGE_POWERS_H

#include "fuzz/models/model.h"

/* The multiplier whose first `count` powers have the largest total, of some that are solved for and
 * 2^effort that are tried. Requires a modulus that is no power of two. Answers are kept. */
uint64_t multiplier_with_large_powers(const ring *in, size_t count, uint32_t effort);

/* What is to be large: the limbs of `radix` bits, in the powers from `first` to `last`. */
typedef struct large_limbs {
  uint32_t radix, first, last;
  uint32_t variant; /* each gives another key */
} large_limbs;

/* Sets the multiplier's part of a key of bytes. Answers are kept. */
void set_key_with_large_limbs(iterhash_params *params, large_limbs wanted);

#endif
