/* Pearson: table[y xor c]. */
#include "reference/families/definition.h"

static void pearson(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_xor(term, y, c);
  number_set(y, key->table[number_get(term)]);
}

const definition pearson_definition = {.compress = pearson};
const definition generalized_pearson_definition = {.compress = pearson};
