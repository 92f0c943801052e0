/* Poly1305 for a kernel that multiplies 32 bits by 32, with times_halves.
 *
 * A limb is below 2^27 and a factor's below 5 * 2^26, so the 20 products of a round's column stay
 * below 2^60. One pass leaves limbs below 2^37, and a second below 2^26 + 2^11. */
#ifndef CORE_KERNELS_SHARED_POLY1305_HALVES_H
#define CORE_KERNELS_SHARED_POLY1305_HALVES_H

#include "core/kernels/shared/vectors.h"

enum { LIMBS = 5, RADIX = 26, CARRY_PASSES = 2 };

typedef struct column {
  words low;
} column;

VECTOR_INLINE void add_to_column(column *sum, words a, words b) {
  sum->low += times_halves(a, b);
}

VECTOR_INLINE words column_overflow(column sum) {
  (void)sum;
  return (words){0};
}

#include "core/kernels/shared/poly1305_lanes.h"

#endif
