/* mul*y + c modulo a power of two. Each lane hashes every n-th character, by the n-th power of mul,
 * and the lanes are weighted and summed at the end. `lane_bits` is 32 or 64.
 *
 * For c_i the character that is i from the end, and i = n q + r,
 *
 *   sum of c_i mul^i  =  sum over r < n of mul^r (sum over q of c_(n q + r) (mul^n)^q).
 *
 * The same split, with n a whole stride, gives several vectors that do not wait for each other.
 * Lanes may wrap, since 2^bits divides 2^lane_bits. */
#ifndef CORE_KERNELS_SHARED_WORD_HORNER_H
#define CORE_KERNELS_SHARED_WORD_HORNER_H

#include "core/kernels/shared/vectors.h"

/* Enough vectors to hide the latency of the multiplier. */
enum { HORNER_CHAINS = 8, WORD_HORNER_BLOCK = 32 };

VECTOR_INLINE words multiply_add(words a, uint64_t factor, words b, unsigned lane_bits) {
  return lane_bits == 64 ? a * factor + b : (words)((halves)a * (uint32_t)factor + (halves)b);
}

VECTOR_INLINE words load_signed_bytes(const void *chars, unsigned lane_bits) {
  if (lane_bits == 64) RETURN_WIDENED(words, WORD_LANES, int8_t, chars);
  VECTOR_OF(int8_t, HALF_LANES) bytes;
  memcpy(&bytes, chars, sizeof bytes);
  return (words) __builtin_convertvector(bytes, halves);
}

VECTOR_INLINE words load_signed(const void *chars, uint32_t sign, unsigned lane_bits,
                                unsigned width) {
  if (width == 8 && sign == 0x80) return load_signed_bytes(chars, lane_bits);
  if (lane_bits == 64) return (load_chars(chars, width) ^ sign) - sign;
  return (words)((load_chars_as_halves(chars, width) ^ sign) - sign);
}

VECTOR_INLINE uint64_t weigh_lanes(words lanes, const uint64_t *weights, unsigned lane_bits) {
  if (lane_bits == 64) return sum_words(lanes * load_words(weights));
  words products = (words)((halves)lanes * load_chars_as_halves(weights, 64));
  return sum_words(products + (products >> 32));
}

VECTOR_INLINE uint64_t lane_horner(const iterhash_t *hasher, uint64_t state, const void *chars,
                                   size_t count, uint32_t sign, unsigned lane_bits,
                                   unsigned width) {
  const size_t lanes = 8 * VECTOR_BYTES / lane_bits, stride = HORNER_CHAINS * lanes;
  const uint64_t *weights = weights_of(key_of(hasher), lanes);
  const uint64_t stride_weight = weights_of(key_of(hasher), stride)[-1];
  words merged = {0};
  if (count >= stride) {
    words chains[HORNER_CHAINS] = {0};
    for (; count >= stride; count -= stride, state *= stride_weight) {
      ITERHASH_UNROLL
      for (int i = 0; i < HORNER_CHAINS; i++, chars = skip_chars(chars, lanes, width))
        chains[i] = multiply_add(chains[i], stride_weight,
                                 load_signed(chars, sign, lane_bits, width), lane_bits);
    }
    ITERHASH_UNROLL
    for (size_t i = 0; i < HORNER_CHAINS; i++)
      merged = multiply_add(chains[HORNER_CHAINS - 1 - i],
                            weights_of(key_of(hasher), i * lanes)[-1], merged, lane_bits);
  }
  VERIFY(count % lanes == 0);
  for (; count != 0; count -= lanes, chars = skip_chars(chars, lanes, width)) {
    merged =
        multiply_add(merged, weights[-1], load_signed(chars, sign, lane_bits, width), lane_bits);
    state *= weights[-1];
  }
  return (state + weigh_lanes(merged, weights, lane_bits)) & hasher->mask;
}

/* Defines NAME_routine. Bytes get one loop for each sign, so that a load can extend them. They
 * never reach the sign bit of a wider character. */
#define DEFINE_WORD_HORNER(name, lane_bits)                                                        \
  VECTOR_INLINE uint64_t name(const iterhash_t *hasher, uint64_t state, const void *chars,         \
                              size_t count, unsigned width) {                                      \
    uint32_t sign = (uint32_t)hasher->sign;                                                        \
    if (width != 8) return lane_horner(hasher, state, chars, count, sign, lane_bits, width);       \
    if (sign != 0x80) return lane_horner(hasher, state, chars, count, 0, lane_bits, width);        \
    return lane_horner(hasher, state, chars, count, 0x80, lane_bits, width);                       \
  }                                                                                                \
  DEFINE_ABSORB_BLOCKS(KERNEL_TARGET static, name)                                                 \
  static const iterhash_routine name##_routine = {.extends = &iterhash_portable_word_horner,       \
                                                  .absorb_blocks = BY_WIDTH(name),                 \
                                                  .block = WORD_HORNER_BLOCK}

#endif
