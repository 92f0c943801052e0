/* Hashing in prime fields, given a way to sum products. A block costs one reduction:
 * n steps take y to y t^n + sum of c_i t^(n - i), and with the powers stored below p, that is at
 * most SUM_BLOCK + 1 products below 2^128, which three words hold exactly. */
#ifndef CORE_KERNELS_SHARED_PRIME_BLOCKS_H
#define CORE_KERNELS_SHARED_PRIME_BLOCKS_H

#include "core/kernels/portable/portable.h"

/* Vectors sum a multiple of VECTOR_SUM_STEP products. */
enum { SUM_BLOCK = 1024, VECTOR_SUM_STEP = 32 };

/* The exact sum of weights[i] * (chars[i] ^ sign), for up to SUM_BLOCK characters. `sign` fits the
 * width. */
typedef iterhash_sum product_sum(const uint64_t *weights, const void *chars, size_t count,
                                 uint64_t sign, unsigned width);

ITERHASH_INLINE iterhash_sum scalar_product_sum(const uint64_t *weights, const void *chars,
                                                size_t count, uint64_t sign, unsigned width) {
  iterhash_sum sum = {0};
  for (size_t i = 0; i < count; i++) {
    iterhash_u128 product = (iterhash_u128)weights[i] * (char_at(chars, i, width) ^ sign);
    if (width == 64) {
      sum_add(&sum, product);
    } else {
      sum.low += product;
      VERIFY(high_word(sum.low) >> width < SUM_BLOCK);
    }
  }
  return sum;
}

ITERHASH_INLINE uint64_t prime_horner_by(product_sum *sum_of, const iterhash_t *hasher,
                                         uint64_t state, const void *chars, size_t count,
                                         unsigned width) {
  for (size_t block; count != 0; count -= block, chars = skip_chars(chars, block, width)) {
    block = smaller(count, ITERHASH_POWER_BLOCK);
    const uint64_t *weights = weights_of(key_of(hasher), block);
    iterhash_sum sum = sum_of(weights, chars, block, 0, width);
    sum_add(&sum, (iterhash_u128)state * weights[-1]);
    state = prime_reduce_sum(&hasher->field.prime, sum);
  }
  return state;
}

ITERHASH_INLINE uint64_t prime_dot_by(product_sum *sum_of, const iterhash_t *hasher, uint64_t state,
                                      const void *chars, size_t count, uint64_t position,
                                      unsigned width) {
  const uint64_t *weights = hasher->params.table + position + 1;
  for (size_t block; count != 0; count -= block, chars = skip_chars(chars, block, width)) {
    block = smaller(count, SUM_BLOCK);
    iterhash_sum sum = sum_of(weights, chars, block, 0, width);
    sum_add(&sum, state);
    state = prime_reduce_sum(&hasher->field.prime, sum);
    weights += block;
  }
  return state;
}

#endif
