/* Bernstein: ((y << shift) + y) xor c. */
#include "reference/families/definition.h"

static void bernstein(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_mul_2exp(term, y, number_input(key->shift));
  mpz_add(term, term, y);
  mpz_xor(y, term, c);
}

const definition bernstein_definition = {.compress = bernstein};
