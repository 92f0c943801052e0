/* Binary fields on a carry-less multiplier. The kernel provides, for word_pair and for words:
 *
 *   pair_times_low(a, b), times_low(a, b)    the product of the low words of each pair
 *   pair_times_high(a, b), times_high(a, b)   the product of the high words
 *   pair_shuffle_bytes(a, i), shuffle_bytes(a, i)  the bytes of each pair, in the order that i
 * gives
 *
 * If it defines HAS_PARTIAL_LOADS, it also provides load_few_chars. */
#ifndef CORE_KERNELS_SHARED_CARRYLESS_FIELD_H
#define CORE_KERNELS_SHARED_CARRYLESS_FIELD_H

#include "core/kernels/shared/vectors.h"

VECTOR_INLINE word_pair word_product(uint64_t a, uint64_t b) {
  return pair_times_low((word_pair){a}, (word_pair){b});
}

/* For shuffle_bytes. */
#define REVERSED_BYTES ((word_pair){0x08090a0b0c0d0e0f, 0x0001020304050607})

/* Blocks of 16 bytes as little-endian numbers or, if `reversed`, as big-endian ones. */
VECTOR_INLINE word_pair load_one_block(const uint8_t *bytes, bool reversed) {
  return reversed ? pair_shuffle_bytes(load_pair(bytes), REVERSED_BYTES) : load_pair(bytes);
}

VECTOR_INLINE words reverse_blocks_if(words blocks, bool reversed) {
  return reversed ? shuffle_bytes(blocks, broadcast_pair(REVERSED_BYTES)) : blocks;
}

/* Barrett's reduction, from any aligned value of 128 bits to an element. Aligned, the modulus is
 * P = x^64 + poly, and x^128 div P = x^64 + reciprocal. For the value high x^64 + low, the quotient
 * is high + (high reciprocal div x^64), and needs no correction, as polynomials have no carries.
 * The remainder is the low word of value + quotient poly. */
VECTOR_INLINE uint64_t reduce_aligned(const iterhash_binary *ring, word_pair value) {
  VERIFY((value[0] & ~(UINT64_MAX << ring->spare)) == 0);
  word_pair reciprocal = {ring->reciprocal, ring->reciprocal};
  word_pair poly = {ring->aligned_poly, ring->aligned_poly};
  word_pair quotient = value ^ pair_times_high(value, reciprocal);
  return (value ^ pair_times_high(quotient, poly))[0] >> ring->spare;
}

/* The same from a value below 2^(64 + bits) that is not aligned. */
VECTOR_INLINE uint64_t reduce_unaligned(const iterhash_binary *ring, word_pair value) {
  VERIFY(value[1] <= ring->mask);
  word_pair carried = (word_pair){0, value[0]} >> 1 >> (63 - ring->spare);
  return reduce_aligned(ring, value << ring->spare | carried);
}

VECTOR_INLINE uint64_t binary_mul(const iterhash_binary *ring, uint64_t a, uint64_t b) {
  VERIFY(a <= ring->mask && b <= ring->mask);
  return reduce_aligned(ring, word_product(a << ring->spare, b));
}

/* Each pair of the result is the sum of the two products in that pair of `a` and `b`. */
#define PAIR_PRODUCTS(a, b) (times_low(a, b) ^ times_high(a, b))

/* The sum of weights[i] * chars[i], not reduced. */
VECTOR_INLINE word_pair carryless_sum(const uint64_t *weights, const void *chars, size_t count,
                                      unsigned width) {
  words sums = {0};
  size_t i = 0;
  for (; count - i >= WORD_LANES; i += WORD_LANES)
    sums ^= PAIR_PRODUCTS(load_words(weights + i), load_chars(skip_chars(chars, i, width), width));
#ifdef HAS_PARTIAL_LOADS
  if (i != count)
    sums ^= PAIR_PRODUCTS(load_few_chars(weights + i, count - i, 64),
                          load_few_chars(skip_chars(chars, i, width), count - i, width));
  return xor_pairs(sums);
#else
  word_pair sum = xor_pairs(sums);
  for (; i < count; i++) sum ^= word_product(weights[i], char_at(chars, i, width));
  return sum;
#endif
}

#endif
