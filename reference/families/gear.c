/* Gear: 2 y + G(c). */
#include "reference/families/definition.h"

static void gear(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  number_set(term, key->table[number_get(c)]);
  mpz_mul_ui(y, y, 2);
  mpz_add(y, y, term);
}

const definition gear_definition = {.compress = gear};
