/* Polynomial hashing in binary fields, at one product for each character and one reduction for each
 * block: n steps take y to y t^n + sum of c_i t^(n - i). The powers are stored reduced, so each
 * product is below x^128, and so is their XOR, however many there are. */
#ifndef CORE_KERNELS_SHARED_CARRYLESS_HORNER_H
#define CORE_KERNELS_SHARED_CARRYLESS_HORNER_H

#include "core/kernels/shared/carryless_field.h"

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
DEFINE_ABSORB(KERNEL_TARGET ITERHASH_NOINLINE static, binary_horner)

#define BINARY_HORNER_MEMBERS                                                                      \
  .key_size = sizeof(power_key), .prepare = prepare_binary_powers, .absorb = BY_WIDTH(binary_horner)

#endif
