/* Long division in GF(2^k)[x]. A polynomial is an integer with k bits for each coefficient, lowest
 * first, and `alpha` is the element of GF(2^k) that the bits 10 stand for. */
#ifndef REFERENCE_POLYNOMIAL_H
#define REFERENCE_POLYNOMIAL_H

#include "reference/number.h"

/* A monic polynomial of degree bits/k. */
typedef struct divisor {
  uint32_t bits, k;
  mpz_t multiples[64]; /* alpha^j times the polynomial, for each j below k */
  mpz_t scratch;
} divisor;

/* `low` is the polynomial without its leading term. */
void divisor_open(divisor *d, uint32_t bits, uint32_t k, uint64_t low);
void divisor_close(divisor *d);

/* Replaces a polynomial by its remainder, in time quadratic in its degree. */
void divisor_reduce(divisor *d, mpz_t polynomial);

/* Multiplies each coefficient by alpha. */
void polynomial_times_alpha(mpz_t polynomial, uint32_t k);

#endif
