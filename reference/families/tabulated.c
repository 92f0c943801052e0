/* Tabulated: y x^n + sum of G(s_i) x^(n-i), in GF(2^L). */
#include "reference/families/definition.h"

static wide tabulated(const piece *in) {
  return remainder_of_sum(in, 1, in->key->poly, 1, in->key->table);
}

/* Tabulated, modulo x^L + 1. */
static wide shift_tabulated(const piece *in) {
  return remainder_of_sum(in, 1, 1, 1, in->key->table);
}

const definition tabulated_definition = {.closed_form = tabulated};
const definition shift_tabulated_definition = {.closed_form = shift_tabulated};
