/* Hashing in binary fields. A block costs one product for each character, and one reduction.
 * A kernel that defines HAS_PARTIAL_LOADS provides load_few_chars. */
#ifndef CORE_KERNELS_SHARED_CARRYLESS_HASH_H
#define CORE_KERNELS_SHARED_CARRYLESS_HASH_H

#include "core/kernels/shared/carryless_field.h"

/* The sum of weights[i] * chars[i], not reduced. */
VECTOR_INLINE word_pair carryless_sum(const uint64_t *weights, const void *chars, size_t count,
                                      unsigned width) {
  words sums = {0};
  size_t i = 0;
  for (; count - i >= WORD_LANES; i += WORD_LANES)
    sums ^= pair_products(load_words(weights + i), load_chars(skip_chars(chars, i, width), width));
#ifdef HAS_PARTIAL_LOADS
  if (i != count)
    sums ^= pair_products(load_few_chars(weights + i, count - i, 64),
                          load_few_chars(skip_chars(chars, i, width), count - i, width));
  return xor_pairs(sums);
#else
  word_pair sum = xor_pairs(sums);
  for (; i < count; i++) sum ^= word_product(weights[i], char_at(chars, i, width));
  return sum;
#endif
}

/* A power_key, aligned. Each power is the product of two of half its exponent. */
KERNEL_TARGET ITERHASH_UNTRACED static void prepare_binary_powers(const iterhash_t *hasher,
                                                                  void *key) {
  const iterhash_binary ring = hasher->field.binary;
  uint64_t *zeroth = ((power_key *)key)->powers + ITERHASH_POWER_BLOCK;
  zeroth[0] = UINT64_C(1) << ring.spare;
  zeroth[-1] = hasher->plan.multiplier << ring.spare;
  for (ptrdiff_t i = 2; i <= ITERHASH_POWER_BLOCK; i++) {
    word_pair product = word_product(zeroth[-(i / 2)], zeroth[i / 2 - i] >> ring.spare);
    zeroth[-i] = reduce_aligned(&ring, product) << ring.spare;
  }
}

VECTOR_INLINE uint64_t binary_horner(const iterhash_t *hasher, uint64_t state, const void *chars,
                                     size_t count, unsigned width) {
  for (size_t block; count != 0; count -= block, chars = skip_chars(chars, block, width)) {
    block = smaller(count, ITERHASH_POWER_BLOCK);
    const uint64_t *weights = weights_of(key_of(hasher), block);
    word_pair sum = carryless_sum(weights, chars, block, width);
    state = reduce_aligned(&hasher->field.binary, sum ^ word_product(state, weights[-1]));
  }
  return state;
}
DEFINE_ABSORB(KERNEL_TARGET static, binary_horner)

VECTOR_INLINE uint64_t binary_dot(const iterhash_t *hasher, uint64_t state, const void *chars,
                                  size_t count, uint64_t position, unsigned width) {
  const iterhash_binary *ring = &hasher->field.binary;
  word_pair sum = carryless_sum(hasher->params.table + position + 1, chars, count, width);
  VERIFY(sum[1] <= ring->mask);
  word_pair carried = (word_pair){0, sum[0]} >> 1 >> (63 - ring->spare);
  return state ^ reduce_aligned(ring, sum << ring->spare | carried);
}
DEFINE_POSITIONAL_ABSORB(KERNEL_TARGET static, binary_dot)

/* The members of the two routines. */
#define BINARY_HORNER_MEMBERS                                                                      \
  .key_size = sizeof(power_key), .prepare = prepare_binary_powers, .absorb = BY_WIDTH(binary_horner)
#define BINARY_DOT_MEMBERS .absorb = BY_WIDTH(binary_dot)

#endif
