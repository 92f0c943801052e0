/* The integers modulo m, and GF(2)[x] modulo a polynomial, behind one set of operations.
 *
 * A binary polynomial is held as its value at x = 256, one coefficient to a byte. A byte of an
 * integer product sums at most 128 terms, so it does not overflow, and its lowest bit is the
 * coefficient of the product in GF(2)[x]. Results may share a variable with operands. */
#ifndef REFERENCE_RING_H
#define REFERENCE_RING_H

#include "iterhash/params.h"
#include "reference/number.h"

typedef struct ring {
  uint32_t degree; /* of the polynomial; 0 for the integers */
  mpz_t modulus;
  mpz_t reciprocal; /* x^(2 degree) divided by the polynomial, rounded down */
  mpz_t scratch;
} ring;

void ring_open_field(ring *r, const iterhash_field_params *field);
void ring_open_power_of_two(ring *r, uint32_t bits);
/* GF(2)[x] modulo x^degree + low, for a degree of up to 128. */
void ring_open_binary(ring *r, uint32_t degree, wide low);
void ring_close(ring *r);

/* Between a word and an element. `ring_get` first reduces the element, in place. */
void ring_set(const ring *r, mpz_t element, uint64_t word);
uint64_t ring_get(ring *r, mpz_t element);

/* The same for polynomials of up to 128 coefficients. */
void ring_set_wide(ring *r, mpz_t element, wide coefficients);
wide ring_get_wide(ring *r, mpz_t element);

/* These leave their result unreduced: it can be added to or read, but not multiplied. The sum
 * of two reduced polynomials is reduced all the same. */
void ring_add(const ring *r, mpz_t sum, const mpz_t a, const mpz_t b);
void ring_subtract(const ring *r, mpz_t difference, const mpz_t a, const mpz_t b);
void ring_add_product(ring *r, mpz_t sum, const mpz_t a, const mpz_t b);

void ring_multiply(ring *r, mpz_t product, const mpz_t a, const mpz_t b);
void ring_power(ring *r, mpz_t power, const mpz_t base, uint64_t exponent);

/* Requires a field, and an element other than 0. */
void ring_invert(ring *r, mpz_t inverse, const mpz_t element);

#endif
