/* GF(2^128) as RFC 8452 has it: modulo x^128 + x^127 + x^126 + x^121 + 1, with bit i for x^i, and
 * with Montgomery's product a b x^-128. */
#ifndef CORE_FIELD_POLYVAL_H
#define CORE_FIELD_POLYVAL_H

#include "core/base/words.h"

/* x^127 + x^126 + x^121, as the upper word of an element. */
#define POLYVAL_HIGH_TERMS UINT64_C(0xc200000000000000)

/* x^128, which is the 1 of Montgomery's product. */
#define POLYVAL_ONE join_words(POLYVAL_HIGH_TERMS, 1)

ITERHASH_INLINE iterhash_u128 polyval_times_x(iterhash_u128 a) {
  return a << 1 ^ (POLYVAL_ONE & (0 - (a >> 127)));
}

/* Adding the modulus first makes an odd element even. */
ITERHASH_INLINE iterhash_u128 polyval_over_x(iterhash_u128 a) {
  return a >> 1 ^ ((POLYVAL_ONE >> 1 | (iterhash_u128)1 << 127) & (0 - (a & 1)));
}

/* A bit at a time, so not for long strings. */
static inline iterhash_u128 polyval_dot(iterhash_u128 a, iterhash_u128 b) {
  iterhash_u128 product = 0;
  for (int bit = 0; bit < 128; bit++, a >>= 1)
    product = polyval_over_x(product ^ (b & (0 - (a & 1))));
  return product;
}

#endif
