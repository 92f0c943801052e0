/* GF(2)[x] modulo x^bits + poly. The modulus need not be irreducible. Elements are below 2^bits.
 *
 * A value is "aligned" once it is multiplied by x^spare. Aligned values are reduced by the aligned
 * modulus, whose degree is always 64, so one reduction serves every size. */
#ifndef CORE_FIELD_BINARY_H
#define CORE_FIELD_BINARY_H

#include "core/base/verify.h"
#include "core/base/words.h"

typedef struct iterhash_binary {
  /* Barrett's constants, which vector code loads as a pair. Both leave out their x^64. */
  uint64_t reciprocal; /* x^128 divided by the aligned modulus, less x^64 */
  uint64_t aligned_poly;
  uint64_t poly;
  uint64_t mask;
  uint32_t bits;
  uint32_t spare; /* 64 - bits */
} iterhash_binary;

/* Requires 1 <= bits <= 64 and poly < 2^bits. */
iterhash_binary iterhash_binary_of(uint32_t bits, uint64_t poly);

/* Elements in, element out. */
uint64_t iterhash_binary_mul_portable(const iterhash_binary *ring, uint64_t a, uint64_t b);
uint64_t iterhash_binary_inv_portable(const iterhash_binary *ring, uint64_t a);

/* The same, where the avx2 kernel can run. */
uint64_t iterhash_binary_mul_avx2(const iterhash_binary *ring, uint64_t a, uint64_t b);
uint64_t iterhash_binary_inv_avx2(const iterhash_binary *ring, uint64_t a);

/* Writes the products of the element `a` with x^0 to x^(bits - 1), then zeros. */
void iterhash_binary_bit_products(const iterhash_binary *ring, uint64_t a, uint64_t products[64]);

/* The carry-less product of any two words. */
iterhash_u128 iterhash_clmul_portable(uint64_t a, uint64_t b);

/* Takes any value below 2^(64 + bits), not aligned, to an element. */
uint64_t iterhash_binary_reduce_portable(const iterhash_binary *ring, iterhash_u128 value);

ITERHASH_INLINE uint64_t binary_mulx(const iterhash_binary *ring, uint64_t a) {
  VERIFY(a <= ring->mask);
  return (a << 1 & ring->mask) ^ (ring->poly & spread_bit(a >> (ring->bits - 1)));
}

/* x^exponent modulo x^bits + poly, for a small exponent. */
static inline uint64_t power_of_x(uint32_t bits, uint64_t poly, uint32_t exponent) {
  const iterhash_binary ring = {.poly = poly, .mask = low_mask(bits), .bits = bits};
  uint64_t power = 1;
  for (; exponent != 0; exponent--) power = binary_mulx(&ring, power);
  return power;
}

/* Euclid's algorithm, a term of the quotient at a time. 0 if the element `a` has no inverse. */
ITERHASH_INLINE uint64_t binary_inv(const iterhash_binary *ring, uint64_t a) {
  VERIFY(a <= ring->mask);
  if (a <= 1) return a;
  /* The first step cancels the modulus's leading term, which may not fit a word. From then on,
   * u = u_factor * a and v = v_factor * a. */
  unsigned first_gap = (unsigned)__builtin_clzll(a) + 1 - ring->spare;
  uint64_t u = (ring->poly ^ a << first_gap) & ring->mask, u_factor = UINT64_C(1) << first_gap;
  uint64_t v = a, v_factor = 1;
  while (u > 1) {
    int gap = __builtin_clzll(v) - __builtin_clzll(u);
    unsigned shift = (unsigned)(gap < 0 ? -gap : gap);
    uint64_t large = u < v ? v : u, small = u < v ? u : v;
    uint64_t exchange = (u_factor ^ v_factor) & spread_bit(u < v);
    v = small;
    v_factor ^= exchange;
    u = large ^ small << shift;
    u_factor ^= exchange ^ v_factor << shift;
  }
  VERIFY(u == 0 || u_factor <= ring->mask);
  return u_factor & spread_bit(u);
}

#endif
