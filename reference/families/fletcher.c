/* Fletcher and Adler: a += c, then b += a, modulo `mod`. The state is b 2^(L/2) + a. */
#include "reference/families/definition.h"

static wide fletcher(const piece *in) {
  uint64_t half = number_input(in->key->bits / 2), mod = number_input(in->key->mod);
  NUMBER(y);
  NUMBER(a);
  NUMBER(b);
  NUMBER(c);
  number_set(y, in->y.words[0]);
  mpz_fdiv_r_2exp(a, y, half);
  mpz_fdiv_q_2exp(b, y, half);
  for (size_t i = 0; i < in->n; i++) {
    set_character(c, in->key, in->s[i]);
    mpz_add(a, a, c);
    mpz_add(b, b, a);
  }
  /* The sums are exact, so one reduction serves. It leaves no negative residue. */
  mpz_mod_ui(a, a, mod);
  mpz_mod_ui(b, b, mod);
  mpz_mul_2exp(y, b, half);
  mpz_add(y, y, a);
  return number_get_wide(y);
}

/* The halves of `init` are reduced even if no character follows. */
static wide reduced_init(const iterhash_params *key) {
  return fletcher(&(piece){.key = key, .y = wide_of(key->init)});
}

const definition fletcher_definition = {.closed_form = fletcher, .start = reduced_init};
