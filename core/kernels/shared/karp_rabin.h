/* Karp-Rabin in full, given a way to sum products.
 *
 * A signed character is (c ^ sign) - sign. So each term is c ^ sign, which is not negative, and a
 * constant. What the constants of n terms add up to is the n-th bias, in either direction. */
#ifndef CORE_KERNELS_SHARED_KARP_RABIN_H
#define CORE_KERNELS_SHARED_KARP_RABIN_H

#include "core/kernels/integers.h"
#include "core/kernels/shared/prime_blocks.h"

typedef struct karp_rabin_key {
  /* Where the powers ascend: the block's own, and then those from the 0th up. */
  power_key weights;
  uint64_t biases[2][ITERHASH_POWER_BLOCK + 1]; /* by whether the width holds the sign bit */
} karp_rabin_key;

/* `total` times the state's weight, plus the terms of up to a block of characters. */
ITERHASH_INLINE uint64_t karp_rabin_block(product_sum *sum_of, const iterhash_t *hasher,
                                          uint64_t total, const uint64_t *weights,
                                          const void *chars, size_t count, uint64_t sign,
                                          unsigned width) {
  const karp_rabin_key *key = key_of(hasher);
  iterhash_sum sum = sum_of(weights, chars, count, sign, width);
  sum_add(&sum, (iterhash_u128)total * weights[-1] + key->biases[sign != 0][count]);
  return integer_reduce(hasher, sum);
}

/* Horner's rule over blocks, the partial one first. Where the powers ascend, it runs from the end
 * back, which gives the sum as if the string started at position 0. */
ITERHASH_INLINE uint64_t karp_rabin_blocks(product_sum *sum_of, const iterhash_t *hasher,
                                           uint64_t total, const void *chars, size_t count,
                                           uint64_t sign, unsigned width) {
  const power_key *key = &((const karp_rabin_key *)key_of(hasher))->weights;
  const bool ascends = hasher->plan.ascends;
  const size_t block = ITERHASH_POWER_BLOCK, partial = count % block;
  if (partial != 0)
    total = karp_rabin_block(sum_of, hasher, total, weights_of(key, ascends ? block : partial),
                             skip_chars(chars, ascends ? count - partial : 0, width), partial, sign,
                             width);
  for (size_t left = count - partial; left != 0; left -= block)
    total = karp_rabin_block(sum_of, hasher, total, weights_of(key, block),
                             skip_chars(chars, ascends ? left - block : count - left, width), block,
                             sign, width);
  return total;
}

/* Unsigned characters get loops of their own. */
ITERHASH_INLINE uint64_t karp_rabin_by(product_sum *sum_of, const iterhash_t *hasher,
                                       uint64_t state, const void *chars, size_t count,
                                       uint64_t position, unsigned width) {
  const bool ascends = hasher->plan.ascends;
  const uint64_t sign = hasher->sign & low_mask(width), first = ascends ? 0 : state;
  uint64_t total = sign == 0 ? karp_rabin_blocks(sum_of, hasher, first, chars, count, 0, width)
                             : karp_rabin_blocks(sum_of, hasher, first, chars, count, sign, width);
  return ascends ? integer_multiply_add(hasher, total, integer_power(hasher, position), state)
                 : total;
}

#endif
