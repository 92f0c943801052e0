/* Multilinear: m_1 + sum of m_(i+1) s_i, in a field. */
#include "reference/families/definition.h"

static wide multilinear(const piece *in) {
  ring field;
  open_field(&field, in->key);
  NUMBER(m);
  NUMBER(c);
  NUMBER(sum);
  ring_set(&field, sum, in->y.words[0]);
  for (size_t i = 0; i < in->n; i++) {
    ring_set(&field, m, in->key->table[1 + in->position + i]);
    ring_set(&field, c, in->s[i]);
    ring_add_product(&field, sum, m, c);
  }
  uint64_t value = ring_get(&field, sum);
  ring_close(&field);
  return wide_of(value);
}

static wide first_weight(const iterhash_params *key) {
  return wide_of(key->table[0]);
}

const definition multilinear_definition = {.closed_form = multilinear, .start = first_weight};
