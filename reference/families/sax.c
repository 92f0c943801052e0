/* SAX: y xor ((y << left) + (y >> right) + c). SXX has XOR for each addition. */
#include "reference/families/definition.h"

static void sax(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_mul_2exp(term, y, number_input(key->left));
  mpz_add(c, c, term);
  mpz_fdiv_q_2exp(term, y, number_input(key->right));
  mpz_add(c, c, term);
  mpz_xor(y, y, c);
}

static void sxx(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_mul_2exp(term, y, number_input(key->left));
  mpz_xor(c, c, term);
  mpz_fdiv_q_2exp(term, y, number_input(key->right));
  mpz_xor(c, c, term);
  mpz_xor(y, y, c);
}

const definition sax_definition = {.compress = sax};
const definition sxx_definition = {.compress = sxx};
