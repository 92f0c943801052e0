/* FNV-1: (y mul) xor c. FNV-1a: (y xor c) mul. */
#include "reference/families/definition.h"

static void fnv1(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_mul_ui(term, y, number_input(key->mul));
  mpz_xor(y, term, c);
}

static void fnv1a(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_xor(term, y, c);
  mpz_mul_ui(y, term, number_input(key->mul));
}

const definition fnv1_definition = {.compress = fnv1};
const definition fnv1a_definition = {.compress = fnv1a};
