/* Batches of the serial families, with one string in each word of a few vectors. Bits above `bits`
 * hold junk until the end. Sums, products, XOR and left shifts never move it down, and right shifts
 * are masked. Requires a little-endian CPU. */
#ifndef CORE_KERNELS_SHARED_SERIAL_LANES_H
#define CORE_KERNELS_SHARED_SERIAL_LANES_H

#include "core/kernels/shared/vectors.h"

enum { LANE_VECTORS = ITERHASH_MAX_LANES / WORD_LANES };

typedef struct lane_constants {
  words multiplier, right_mask, shift, left, right;
  const void *key;
} lane_constants;

typedef words lane_step(const lane_constants *with, words y, words c);

VECTOR_INLINE words bernstein_step(const lane_constants *with, words y, words c) {
  return ((y << with->shift) + y) ^ c;
}

VECTOR_INLINE words fnv1_step(const lane_constants *with, words y, words c) {
  return y * with->multiplier ^ c;
}

VECTOR_INLINE words fnv1a_step(const lane_constants *with, words y, words c) {
  return (y ^ c) * with->multiplier;
}

VECTOR_INLINE words sax_step(const lane_constants *with, words y, words c) {
  return y ^ ((y << with->left) + c + (y >> with->right & with->right_mask));
}

VECTOR_INLINE words sxx_step(const lane_constants *with, words y, words c) {
  return y ^ c ^ y << with->left ^ (y >> with->right & with->right_mask);
}

/* The eight bytes at `offset` in each of WORD_LANES strings. */
VECTOR_INLINE words gather_words(const void *const *chars, size_t offset) {
  words gathered = {0};
  ITERHASH_UNROLL
  for (int lane = 0; lane < WORD_LANES; lane++) {
    uint64_t word;
    memcpy(&word, (const uint8_t *)chars[lane] + offset, sizeof word);
    gathered[lane] = word;
  }
  return gathered;
}

VECTOR_INLINE void run_lanes(lane_step *step, const iterhash_t *hasher, uint64_t *states,
                             const void *const *chars, size_t count, unsigned width) {
  const iterhash_params *params = &hasher->params;
  const lane_constants with = {.multiplier = broadcast(params->mul),
                               .right_mask = broadcast(hasher->mask >> params->right),
                               .shift = broadcast(params->shift),
                               .left = broadcast(params->left),
                               .right = broadcast(params->right),
                               .key = key_of(hasher)};
  const words char_mask = broadcast(low_mask(width)), sign = broadcast(hasher->sign);
  const words char_bits = broadcast(width % 64);
  words held[LANE_VECTORS], packed[LANE_VECTORS];
  memcpy(held, states, sizeof held);
  for (size_t offset = 0; offset < count * (width / 8); offset += sizeof(uint64_t)) {
    ITERHASH_UNROLL
    for (int i = 0; i < LANE_VECTORS; i++) packed[i] = gather_words(chars + i * WORD_LANES, offset);
    for (unsigned bit = 0; bit < 64; bit += width) {
      ITERHASH_UNROLL
      for (int i = 0; i < LANE_VECTORS; i++) {
        held[i] = step(&with, held[i], ((packed[i] & char_mask) ^ sign) - sign);
        packed[i] >>= char_bits;
      }
    }
  }
  for (int i = 0; i < LANE_VECTORS; i++) held[i] &= hasher->mask;
  memcpy(states, held, sizeof held);
}

/* Defines NAME_routine from NAME_step. */
#define DEFINE_SERIAL_LANES(name)                                                                  \
  KERNEL_TARGET static void name##_lanes(const iterhash_t *hasher, uint64_t *states,               \
                                         const void *const *chars, size_t count, unsigned width) { \
    run_lanes(name##_step, hasher, states, chars, count, width);                                   \
  }                                                                                                \
  static const iterhash_routine name##_routine = {.extends = &iterhash_portable_##name,            \
                                                  .absorb_lanes = name##_lanes,                    \
                                                  .lane_count = ITERHASH_MAX_LANES}

#endif
