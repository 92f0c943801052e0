/* The routines in plain C. Other kernels extend them, and so see their keys. */
#ifndef CORE_KERNELS_PORTABLE_PORTABLE_H
#define CORE_KERNELS_PORTABLE_PORTABLE_H

#include "core/kernels/hasher.h"

extern const iterhash_routine iterhash_portable_binary_horner, iterhash_portable_tower_horner,
    iterhash_portable_binary_dot, iterhash_portable_prime_horner, iterhash_portable_prime_dot,
    iterhash_portable_word_horner, iterhash_portable_rolling, iterhash_portable_rotating,
    iterhash_portable_bernstein, iterhash_portable_fnv1, iterhash_portable_fnv1a,
    iterhash_portable_sax, iterhash_portable_sxx, iterhash_portable_small_pearson,
    iterhash_portable_large_pearson, iterhash_portable_karp_rabin, iterhash_portable_crc,
    iterhash_portable_fletcher, iterhash_portable_poly1305, iterhash_portable_polyval;

iterhash_absorb_wide iterhash_poly1305_blocks;

/* The powers of the multiplier, from the ITERHASH_POWER_BLOCK-th down to the 0th. */
typedef struct power_key {
  uint64_t padding[KEY_ALIGNMENT / 8 - 1]; /* aligns the weights of a whole block */
  uint64_t powers[ITERHASH_POWER_BLOCK + 1];
} power_key;

/* The weights of `count` characters, up to a block. The state's weight is at index -1. */
ITERHASH_INLINE const uint64_t *weights_of(const power_key *key, size_t count) {
  VERIFY(count <= ITERHASH_POWER_BLOCK);
  return key->powers + ITERHASH_POWER_BLOCK + 1 - count;
}

typedef uint64_t nibble_images[16];

/* A map that is linear over GF(2): the image of each value of each four bits. */
typedef struct linear_key {
  nibble_images images[16];
} linear_key;

/* Requires value < 2^bits. */
ITERHASH_INLINE uint64_t apply_linear(const linear_key *key, uint32_t bits, uint64_t value) {
  uint64_t image = 0;
  for (uint32_t nibble = 0; 4 * nibble < bits; nibble += 4, value >>= 16) {
    const nibble_images *images = &key->images[nibble];
    image ^= (images[0][value & 15] ^ images[1][value >> 4 & 15]) ^
             (images[2][value >> 8 & 15] ^ images[3][value >> 12 & 15]);
  }
  return image;
}

/* What each value of four bits adds to an aligned state when it is shifted out of it: as the lower
 * and as the upper half of a byte. */
typedef struct rolling_key {
  uint64_t overflow[2][16];
} rolling_key;

/* Reduces a word modulo x^bits + 1, for bits that divide 64. */
ITERHASH_INLINE uint64_t fold_word(const iterhash_t *hasher, uint64_t word) {
  for (uint32_t half = 32; half >= hasher->params.bits; half /= 2) word ^= word >> half;
  return word & hasher->mask;
}

#endif
