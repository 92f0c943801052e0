/* Poly1305 on IFMA, which gives the low and the high 52 bits of a product apart.
 *
 * A limb is below 2^45 and a factor's below 20 * 2^44. So the 12 products of a round's column leave
 * `low` below 2^56 and `high` below 2^46, and a column that has taken in its neighbour's overflow
 * is below 2^59. One pass then leaves limbs below 2^44 + 2^20. */
#include "core/kernels/backend.h"

#ifdef ITERHASH_X86

#include "core/kernels/avx512/avx512.h"

enum { LIMBS = 3, RADIX = 44, CARRY_PASSES = 1 };

typedef struct column {
  words low, high;
} column;

VECTOR_INLINE void add_to_column(column *sum, words a, words b) {
  add_low(&sum->low, a, b);
  add_high(&sum->high, a, b);
}

VECTOR_INLINE words column_overflow(column sum) {
  return sum.high << (52 - RADIX);
}

#include "core/kernels/shared/poly1305_lanes.h"

const iterhash_routine iterhash_avx512_poly1305 = {POLY1305_MEMBERS};

#endif
