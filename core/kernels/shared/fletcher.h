/* Fletcher's sums, given a way to total a run of characters. n of them take (a, b) to
 *
 *   a + sum of c_i,   b + n a + sum of (n - i) c_i,   with i from 0.
 *
 * A signed character is (c ^ sign) - sign, so the totals are of c ^ sign, and each character owes
 * `sign`. */
#ifndef CORE_KERNELS_SHARED_FLETCHER_H
#define CORE_KERNELS_SHARED_FLETCHER_H

#include "core/kernels/portable/portable.h"

/* In characters below 2^32, and in bytes. A run's weighted total is below 2^62, and what it owes is
 * below 2^63 + 2^48, so b's new value fits a word. */
enum { FLETCHER_RUN = 1 << 15, FLETCHER_BYTE_RUN = 1 << 16 };

typedef struct fletcher_totals {
  uint64_t plain, weighted;
} fletcher_totals;

/* The totals of a run, which may leave out multiples of the modulus. `sign` fits the width. */
typedef fletcher_totals fletcher_total(const iterhash_t *hasher, const void *chars, size_t count,
                                       uint64_t sign, unsigned width);

typedef struct fletcher_key {
  uint64_t owed;       /* -sign, reduced */
  uint64_t reciprocal; /* (2^64 - 1) / mod */
} fletcher_key;

/* The estimate of the quotient is at most 1 too small. */
ITERHASH_INLINE uint64_t fletcher_reduce(const iterhash_t *hasher, uint64_t value) {
  const fletcher_key *key = key_of(hasher);
  uint64_t quotient = high_word((iterhash_u128)value * key->reciprocal);
  return subtract_once(value - quotient * hasher->params.mod, hasher->params.mod);
}

ITERHASH_INLINE uint64_t fletcher_by(fletcher_total *total_of, const iterhash_t *hasher,
                                     uint64_t state, const void *chars, size_t count,
                                     unsigned width) {
  const uint32_t half = hasher->params.bits / 2;
  const uint64_t sign = hasher->sign & low_mask(width);
  const uint64_t owed = sign == 0 ? 0 : ((const fletcher_key *)key_of(hasher))->owed;
  uint64_t a = state & low_mask(half), b = state >> half;
  for (size_t run; count != 0; count -= run, chars = skip_chars(chars, run, width)) {
    run = smaller(count, width == 8 ? FLETCHER_BYTE_RUN : FLETCHER_RUN);
    /* Unsigned characters get a loop of their own. */
    fletcher_totals totals = sign == 0 ? total_of(hasher, chars, run, 0, width)
                                       : total_of(hasher, chars, run, sign, width);
    VERIFY(totals.weighted >> 62 == 0);
    b = fletcher_reduce(hasher, b + run * a + totals.weighted + run * (run + 1) / 2 * owed);
    a = fletcher_reduce(hasher, a + totals.plain + run * owed);
  }
  return b << half | a;
}

#endif
