/* Integer moduli, for characters of up to 32 bits. Each weight is multiplied in two halves, by the
 * kernel's times_halves(a, b): the product of the low halves of each word. */
#ifndef CORE_KERNELS_SHARED_PRIME_HALVES_H
#define CORE_KERNELS_SHARED_PRIME_HALVES_H

#include "core/kernels/shared/karp_rabin.h"
#include "core/kernels/shared/vectors.h"

/* A sum of products that may exceed 2^64. With each product as 2^32 u + l, `wrapped` is the sum
 * modulo 2^64 and `upper` the sum of the u. The sum of the l is below 2^32 SUM_BLOCK, so it is
 * exactly wrapped - 2^32 upper modulo 2^64. Narrower characters give products below 2^48, whose sum
 * never wraps, and `upper` stays 0. */
typedef struct long_sum {
  words wrapped, upper;
} long_sum;

VECTOR_INLINE void add_product(long_sum *sum, words a, words b, unsigned width) {
  words product = times_halves(a, b);
  sum->wrapped += product;
  if (width == 32) sum->upper += product >> 32;
}

VECTOR_INLINE iterhash_u128 total_of(long_sum sum) {
  words lower = sum.wrapped - (sum.upper << 32);
  VERIFY_LANES(WORD_LANES, lower[lane] >> 48 < SUM_BLOCK && sum.upper[lane] >> 32 < SUM_BLOCK);
  return ((iterhash_u128)sum_words(sum.upper) << 32) + sum_words(lower);
}

VECTOR_INLINE iterhash_sum vector_product_sum(const uint64_t *weights, const void *chars,
                                              size_t count, uint64_t sign, unsigned width) {
  long_sum by_low = {0}, by_high = {0};
  VERIFY(count % WORD_LANES == 0);
  for (size_t i = 0; i < count; i += WORD_LANES) {
    words weight = load_words(weights + i),
          c = load_chars(skip_chars(chars, i, width), width) ^ sign;
    add_product(&by_low, weight, c, width);
    add_product(&by_high, weight >> 32, c, width);
  }
  return (iterhash_sum){.low = total_of(by_low) + (total_of(by_high) << 32)};
}

VECTOR_INLINE uint64_t horner(const iterhash_t *hasher, uint64_t state, const void *chars,
                              size_t count, unsigned width) {
  return prime_horner_by(vector_product_sum, hasher, state, chars, count, width);
}

VECTOR_INLINE uint64_t dot(const iterhash_t *hasher, uint64_t state, const void *chars,
                           size_t count, uint64_t position, unsigned width) {
  return prime_dot_by(vector_product_sum, hasher, state, chars, count, position, width);
}

NARROW_WIDTHS(ABSORB_BLOCKS_AT, KERNEL_TARGET static, horner)
NARROW_WIDTHS(POSITIONAL_BLOCKS_AT, KERNEL_TARGET static, dot)

VECTOR_INLINE uint64_t karp_rabin(const iterhash_t *hasher, uint64_t state, const void *chars,
                                  size_t count, uint64_t position, unsigned width) {
  return karp_rabin_by(vector_product_sum, hasher, state, chars, count, position, width);
}
NARROW_WIDTHS(POSITIONAL_BLOCKS_AT, KERNEL_TARGET static, karp_rabin)

#define NARROW_SUM_MEMBERS(portable, name)                                                         \
  .extends = &iterhash_portable_##portable, .absorb_blocks = {name##_8, name##_16, name##_32},     \
  .block = VECTOR_SUM_STEP

#endif
