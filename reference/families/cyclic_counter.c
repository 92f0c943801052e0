/* The cyclic counter, whose state depends on the length r alone. */
#include "reference/families/definition.h"

/* r below 2^L, and 2^L - T + (r - 2^L) mod T from there on. The state y is first met at r = y. */
static wide cyclic_counter(const piece *in) {
  NUMBER(size);
  NUMBER(period);
  NUMBER(r);
  number_set_power_of_two(size, in->key->bits);
  number_set_positive(period, in->key->period);
  number_set(r, in->y.words[0]);
  mpz_add_ui(r, r, number_input(in->n));
  if (mpz_cmp(r, size) >= 0) {
    mpz_sub(r, r, size);
    mpz_mod(r, r, period);
    mpz_add(r, r, size);
    mpz_sub(r, r, period);
  }
  return number_get_wide(r);
}

const definition cyclic_counter_definition = {.closed_form = cyclic_counter};
