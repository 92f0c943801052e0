/* Binary fields on a carry-less multiplier. The kernel provides, for word_pair and for words:
 *
 *   pair_times_low(a, b), times_low(a, b)    the product of the low words of each pair
 *   pair_times_high(a, b), times_high(a, b)  the product of the high words */
#ifndef CORE_KERNELS_SHARED_CARRYLESS_FIELD_H
#define CORE_KERNELS_SHARED_CARRYLESS_FIELD_H

#include "core/kernels/shared/vectors.h"

VECTOR_INLINE word_pair word_product(uint64_t a, uint64_t b) {
  return pair_times_low((word_pair){a}, (word_pair){b});
}

/* Barrett's reduction, from any aligned value of 128 bits to an element. */
VECTOR_INLINE uint64_t reduce_aligned(const iterhash_binary *ring, word_pair value) {
  VERIFY((value[0] & ~(UINT64_MAX << ring->spare)) == 0);
  word_pair reciprocal = {ring->reciprocal, ring->reciprocal};
  word_pair poly = {ring->aligned_poly, ring->aligned_poly};
  word_pair quotient = value ^ pair_times_high(value, reciprocal);
  return (value ^ pair_times_high(quotient, poly))[0] >> ring->spare;
}

VECTOR_INLINE uint64_t binary_mul(const iterhash_binary *ring, uint64_t a, uint64_t b) {
  VERIFY(a <= ring->mask && b <= ring->mask);
  return reduce_aligned(ring, word_product(a << ring->spare, b));
}

/* Each pair of the result is the sum of the pair's two products. */
VECTOR_INLINE words pair_products(words a, words b) {
  return times_low(a, b) ^ times_high(a, b);
}

#endif
