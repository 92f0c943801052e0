#include "core/field/binary.h"

#include "iterhash/field.h"

ITERHASH_UNTRACED iterhash_binary iterhash_binary_of(uint32_t bits, uint64_t poly) {
  iterhash_binary ring = {.aligned_poly = poly << (64 - bits),
                          .poly = poly,
                          .mask = low_mask(bits),
                          .bits = bits,
                          .spare = 64 - bits};
  uint64_t remainder = ring.aligned_poly;
  for (int i = 0; i < 64; i++) {
    ring.reciprocal = ring.reciprocal << 1 | remainder >> 63;
    remainder = remainder << 1 ^ (ring.aligned_poly & spread_bit(remainder >> 63));
  }
  return ring;
}

ITERHASH_UNTRACED void iterhash_binary_bit_products(const iterhash_binary *ring, uint64_t a,
                                                    uint64_t products[64]) {
  for (uint32_t bit = 0; bit < 64; bit++, a = binary_mulx(ring, a))
    products[bit] = bit < ring->bits ? a : 0;
}

/* Integer products of every fifth bit: a column sums at most 13 ones, so its carries stay within
 * the four unused bits above it. */
ITERHASH_UNTRACED iterhash_u128 iterhash_clmul_portable(uint64_t a, uint64_t b) {
  const uint64_t fifth_bits = UINT64_C(0x1084210842108421);
  const iterhash_u128 wide_fifth_bits = join_words(fifth_bits << 1, fifth_bits);
  iterhash_u128 product = 0;
  ITERHASH_UNROLL
  for (unsigned column = 0; column < 5; column++) {
    iterhash_u128 sum = 0;
    ITERHASH_UNROLL
    for (unsigned i = 0; i < 5; i++)
      sum ^= (iterhash_u128)(a & fifth_bits << i) * (b & fifth_bits << (column + 5 - i) % 5);
    product |= sum & wide_fifth_bits << column;
  }
  return product;
}

uint64_t iterhash_binary_reduce_portable(const iterhash_binary *ring, iterhash_u128 value) {
  VERIFY(high_word(value) <= ring->mask);
  uint64_t top = (uint64_t)(value >> ring->bits);
  uint64_t quotient = top ^ high_word(iterhash_clmul_portable(top, ring->reciprocal));
  return (uint64_t)(value ^ iterhash_clmul_portable(quotient, ring->poly)) & ring->mask;
}

uint64_t iterhash_binary_mul_portable(const iterhash_binary *ring, uint64_t a, uint64_t b) {
  VERIFY(a <= ring->mask && b <= ring->mask);
  return iterhash_binary_reduce_portable(ring, iterhash_clmul_portable(a, b));
}

uint64_t iterhash_binary_inv_portable(const iterhash_binary *ring, uint64_t a) {
  return binary_inv(ring, a);
}

/* By degree, from 1. A test derives each again. */
static const uint8_t default_polys[64] = {
    0x01, 0x03, 0x03, 0x03, 0x05, 0x03, 0x03, 0x1b, 0x03, 0x09, 0x05, 0x09, 0x1b, 0x21, 0x03, 0x2b,
    0x09, 0x09, 0x27, 0x09, 0x05, 0x03, 0x21, 0x1b, 0x09, 0x1b, 0x27, 0x03, 0x05, 0x03, 0x09, 0x8d,
    0x4b, 0x1b, 0x05, 0x35, 0x3f, 0x63, 0x11, 0x39, 0x09, 0x27, 0x59, 0x21, 0x1b, 0x03, 0x21, 0x2d,
    0x71, 0x1d, 0x4b, 0x09, 0x47, 0x7d, 0x47, 0x95, 0x11, 0x63, 0x7b, 0x03, 0x27, 0x69, 0x03, 0x1b};

uint64_t iterhash_default_poly(uint32_t bits) {
  VERIFY(bits >= 1 && bits <= 64);
  return default_polys[bits - 1];
}
