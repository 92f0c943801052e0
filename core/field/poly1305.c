#include "core/field/poly1305.h"

enum { RADIX = 44, LIMBS = 3 };

/* Three limbs end at 2^132, which is 20 modulo p. A column sums three products below 2^93. */
iterhash_sum iterhash_poly1305_mul(iterhash_sum a, iterhash_sum b) {
  VERIFY(a.top <= 3 && b.top <= 3);
  uint64_t limbs[LIMBS];
  iterhash_u128 column = 0;
  ITERHASH_UNROLL
  for (unsigned k = 0; k < LIMBS; k++) {
    ITERHASH_UNROLL
    for (unsigned i = 0; i < LIMBS; i++) {
      uint64_t factor = poly1305_limb(b, (k + LIMBS - i) % LIMBS, RADIX) * (i > k ? 20 : 1);
      column += (iterhash_u128)poly1305_limb(a, i, RADIX) * factor;
    }
    limbs[k] = (uint64_t)column & low_mask(RADIX);
    column >>= RADIX;
  }
  limbs[0] += (uint64_t)column * 20;
  return poly1305_of_limbs(limbs, LIMBS, RADIX);
}
