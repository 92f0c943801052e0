#include "reference/polynomial.h"

#include "reference/reference.h"

void polynomial_times_alpha(mpz_t polynomial, uint32_t k) {
  NUMBER(overflows);
  mpz_mul_2exp(polynomial, polynomial, 1);
  for (mp_bitcnt_t next = k; next < mpz_sizeinbase(polynomial, 2); next += k) {
    if (!mpz_tstbit(polynomial, next)) continue;
    mpz_clrbit(polynomial, next);
    mpz_setbit(overflows, next - k);
  }
  /* Each coefficient that overflowed gains alpha^k, which has k bits and so stays in its place. */
  mpz_mul_ui(overflows, overflows, reference_default_poly(k));
  mpz_xor(polynomial, polynomial, overflows);
}

void divisor_open(divisor *d, uint32_t bits, uint32_t k, uint64_t low) {
  *d = (divisor){.bits = bits, .k = k};
  number_init(d->scratch);
  mpz_init_set_ui(d->multiples[0], number_input(low));
  mpz_setbit(d->multiples[0], number_input(bits));
  for (uint32_t j = 1; j < k; j++) {
    mpz_init_set(d->multiples[j], d->multiples[j - 1]);
    polynomial_times_alpha(d->multiples[j], k);
  }
}

void divisor_close(divisor *d) {
  for (uint32_t j = 0; j < d->k; j++) mpz_clear(d->multiples[j]);
  mpz_clear(d->scratch);
}

void divisor_reduce(divisor *d, mpz_t polynomial) {
  for (size_t size; (size = mpz_sizeinbase(polynomial, 2)) > d->bits;) {
    /* The top bit is a term alpha^j x^i, and one shifted multiple starts with that same term. */
    uint32_t excess = (uint32_t)(size - 1 - d->bits), j = excess % d->k;
    mpz_mul_2exp(d->scratch, d->multiples[j], excess - j);
    mpz_xor(polynomial, polynomial, d->scratch);
  }
}
