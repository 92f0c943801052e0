/* Integers modulo p = 2^130 - 5. An element is an iterhash_sum below p. Since 2^130 is 5 modulo p,
 * whatever lies above bit 130 comes back in at the bottom, times 5. */
#ifndef CORE_FIELD_POLY1305_H
#define CORE_FIELD_POLY1305_H

#include "core/base/verify.h"
#include "core/base/words.h"

/* Takes a value whose `top` is below 2^61 to an element. */
ITERHASH_INLINE iterhash_sum poly1305_reduce(iterhash_sum value) {
  VERIFY(value.top >> 61 == 0);
  iterhash_sum folded = {value.low, value.top & 3};
  sum_add(&folded, join_words(0, (value.top >> 2) * 5));
  /* That is below 2^130 + 2^62, and so below 2p. It is p or more exactly if 5 more reaches 2^130.
   */
  iterhash_sum less_p = folded;
  sum_add(&less_p, 5);
  return less_p.top >= 4 ? (iterhash_sum){less_p.low, less_p.top - 4} : folded;
}

/* Limb `index` of `radix` bits, which starts below bit 128. */
ITERHASH_INLINE uint64_t poly1305_limb(iterhash_sum value, unsigned index, unsigned radix) {
  unsigned shift = index * radix;
  uint64_t above = shift > 64 ? value.top << (128 - shift) : 0;
  return ((uint64_t)(value.low >> shift) | above) & low_mask(radix);
}

/* The element that limbs of any size stand for. They start below bit 120. */
ITERHASH_INLINE iterhash_sum poly1305_of_limbs(const uint64_t *limbs, unsigned count,
                                               unsigned radix) {
  iterhash_sum sum = {0};
  ITERHASH_UNROLL
  for (unsigned i = 0; i < count; i++) {
    sum_add(&sum, (iterhash_u128)limbs[i] << i * radix);
    if (i * radix > 64) sum.top += limbs[i] >> (128 - i * radix);
  }
  return poly1305_reduce(sum);
}

/* Elements in, element out. */
iterhash_sum iterhash_poly1305_mul(iterhash_sum a, iterhash_sum b);

/* (state + block) r, in two words and a few bits. `state.top` is at most 4, before and after.
 * `marker` is the block's bit 128.
 *
 * r = r0 + 2^64 r1 is clamped: both are below 2^60, and 4 divides r1. So r1 2^128 is 5 r1/4 modulo
 * p, which is below 2^61. With h = h0 + 2^64 h1 + 2^128 h2 and h2 at most 6,
 *
 *   h r = (h0 r0 + h1 5 r1/4) + 2^64 (h0 r1 + h1 r0 + h2 5 r1/4) + 2^128 h2 r0,
 *
 * where the brackets are below 2^126 and the last factor is below 2^63. */
ITERHASH_INLINE iterhash_sum poly1305_step(iterhash_sum state, iterhash_u128 block, uint64_t marker,
                                           iterhash_u128 r) {
  VERIFY(state.top <= 4);
  sum_add(&state, block);
  const uint64_t r0 = (uint64_t)r, r1 = high_word(r), wrapped = r1 + (r1 >> 2);
  const uint64_t h0 = (uint64_t)state.low, h1 = high_word(state.low), h2 = state.top + marker;
  iterhash_u128 low = (iterhash_u128)h0 * r0 + (iterhash_u128)h1 * wrapped;
  iterhash_u128 middle = (iterhash_u128)h0 * r1 + (iterhash_u128)h1 * r0 +
                         join_words(0, h2 * wrapped) + high_word(low);
  uint64_t top = h2 * r0 + high_word(middle);
  iterhash_sum product = {join_words((uint64_t)middle, (uint64_t)low), top & 3};
  sum_add(&product, join_words(0, (top >> 2) * 5));
  return product;
}

#endif
