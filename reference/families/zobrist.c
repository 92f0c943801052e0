/* Zobrist: h_1(s_1) xor ... xor h_n(s_n). */
#include "reference/families/definition.h"

static wide zobrist(const piece *in) {
  NUMBER(term);
  NUMBER(sum);
  number_set(sum, in->y.words[0]);
  for (size_t i = 0; i < in->n; i++) {
    number_set(term, in->key->table[(in->position + i) * (in->key->max_char + 1) + in->s[i]]);
    mpz_xor(sum, sum, term);
  }
  return number_get_wide(sum);
}

const definition zobrist_definition = {.closed_form = zobrist};
