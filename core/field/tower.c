#include "core/field/tower.h"

#include "core/base/words.h"
#include "iterhash/field.h"

typedef struct tower {
  uint32_t bits, k;
  uint64_t low;
  uint64_t base_poly; /* of GF(2^k) */
  uint64_t top_bits;  /* the highest bit of each coefficient */
} tower;

static tower tower_of(uint32_t bits, uint32_t k, uint64_t low) {
  return (tower){.bits = bits,
                 .k = k,
                 .low = low,
                 .base_poly = iterhash_default_poly(k),
                 .top_bits = low_mask(bits) / low_mask(k) << (k - 1)};
}

ITERHASH_INLINE uint64_t times_generator(const tower *ring, uint64_t a) {
  uint64_t carries = a & ring->top_bits;
  return (a ^ carries) << 1 ^ (carries >> (ring->k - 1)) * ring->base_poly;
}

ITERHASH_INLINE uint64_t times_x(const tower *ring, uint64_t a) {
  uint64_t product = a << ring->k & low_mask(ring->bits), multiple = ring->low;
  for (uint64_t leading = a >> (ring->bits - ring->k); leading != 0; leading >>= 1) {
    product ^= multiple & spread_bit(leading);
    multiple = times_generator(ring, multiple);
  }
  return product;
}

/* Writes first * (g^j x^i)^exponent for each bit i*k + j. */
ITERHASH_UNTRACED static void basis_images(tower ring, uint64_t first, int exponent,
                                           uint64_t *images) {
  for (uint32_t start = 0; start < ring.bits; start += ring.k) {
    uint64_t image = first;
    for (uint32_t j = 0; j < ring.k; j++) {
      images[start + j] = image;
      for (int i = 0; i < exponent; i++) image = times_generator(&ring, image);
    }
    for (int i = 0; i < exponent; i++) first = times_x(&ring, first);
  }
}

/* Whether images[i] + diagonal * 2^i, for i from `first` to bits - 1, are linearly independent. */
ITERHASH_UNTRACED static bool are_independent(const uint64_t *images, uint32_t first, uint32_t bits,
                                              uint64_t diagonal) {
  uint64_t by_lowest_bit[64] = {0};
  for (uint32_t i = first; i < bits; i++) {
    uint64_t row = images[i] ^ diagonal << i;
    while (row != 0 && by_lowest_bit[__builtin_ctzll(row)] != 0)
      row ^= by_lowest_bit[__builtin_ctzll(row)];
    if (row == 0) return false;
    by_lowest_bit[__builtin_ctzll(row)] = row;
  }
  return true;
}

/* Berlekamp's criterion. Squaring is linear over GF(2). It fixes only 0 and 1 if the modulus has
 * one distinct factor, and it is injective if no factor is repeated. */
bool iterhash_tower_is_field(uint32_t bits, uint32_t k, uint64_t low) {
  uint64_t squares[64] = {0};
  basis_images(tower_of(bits, k, low), 1, 2, squares);
  return are_independent(squares, 1, bits, 1) && are_independent(squares, 0, bits, 0);
}

void iterhash_tower_step_images(uint32_t bits, uint32_t k, uint64_t low, uint64_t *images) {
  basis_images(tower_of(bits, k, low), low, 1, images);
}

uint64_t iterhash_tower_mul(uint32_t bits, uint32_t k, uint64_t low, uint64_t a, uint64_t b) {
  uint64_t images[64] = {0}, product = 0;
  basis_images(tower_of(bits, k, low), a, 1, images);
  for (uint32_t bit = 0; bit < bits; bit++) product ^= images[bit] & spread_bit(b >> bit);
  return product;
}
