/* Karp-Rabin: a polynomial in t whose coefficients are the characters plus `offset`, modulo any
 * `mod`. */
#include "reference/families/definition.h"

static void set_coefficient(mpz_t coefficient, const piece *in, size_t i) {
  set_character(coefficient, in->key, in->s[i]);
  mpz_add_ui(coefficient, coefficient, number_input(in->key->offset));
}

/* Each character c takes y to t y + c + offset. */
static void descending(const piece *in, mpz_t y, const mpz_t t, const mpz_t mod) {
  NUMBER(coefficient);
  for (size_t i = 0; i < in->n; i++) {
    set_coefficient(coefficient, in, i);
    mpz_mul(y, y, t);
    mpz_add(y, y, coefficient);
    mpz_mod(y, y, mod);
  }
}

/* The character c at position i of the whole string, from 0, adds (c + offset) t^i. */
static void ascending(const piece *in, mpz_t y, const mpz_t t, const mpz_t mod) {
  NUMBER(coefficient);
  NUMBER(power);
  mpz_powm_ui(power, t, number_input(in->position), mod);
  for (size_t i = 0; i < in->n; i++) {
    set_coefficient(coefficient, in, i);
    mpz_addmul(y, coefficient, power);
    mpz_mul(power, power, t);
    mpz_mod(power, power, mod);
  }
  mpz_mod(y, y, mod);
}

static wide karp_rabin(const piece *in) {
  NUMBER(y);
  NUMBER(t);
  NUMBER(mod);
  number_set(y, in->y.words[0]);
  number_set(t, in->key->t);
  number_set_positive(mod, in->key->mod);
  (in->key->ascending ? ascending : descending)(in, y, t, mod);
  return number_get_wide(y);
}

const definition karp_rabin_definition = {.closed_form = karp_rabin};
