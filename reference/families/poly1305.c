/* Poly1305, from section 2.5 of RFC 8439. The key is r and then s, and the state is the
 * accumulator a. */
#include "reference/families/definition.h"

/* Each block, with a byte 1 after its last, is a number n that takes a to (a + n) r modulo p. */
static wide accumulate(const piece *in) {
  NUMBER(p);
  NUMBER(clamp);
  NUMBER(r);
  NUMBER(a);
  NUMBER(n);
  number_set_power_of_two(p, 130);
  mpz_sub_ui(p, p, 5);
  mpz_set_str(clamp, "0ffffffc0ffffffc0ffffffc0fffffff", 16);
  number_set_wide(r, (wide){{in->key->table[0], in->key->table[1]}});
  mpz_and(r, r, clamp);
  number_set_wide(a, in->y);
  for (size_t at = 0; at < in->n; at += BLOCK_SIZE) {
    size_t size = in->n - at < BLOCK_SIZE ? in->n - at : BLOCK_SIZE;
    number_set_wide(n, block_at(in, at));
    mpz_setbit(n, 8 * size);
    mpz_add(a, a, n);
    mpz_mul(a, a, r);
    mpz_mod(a, a, p);
  }
  return number_get_wide(a);
}

/* a + s, modulo 2^128 */
static wide tag(const piece *rest) {
  NUMBER(a);
  NUMBER(s);
  number_set_wide(a, accumulate(rest));
  number_set_wide(s, (wide){{rest->key->table[2], rest->key->table[3]}});
  mpz_add(a, a, s);
  mpz_fdiv_r_2exp(a, a, 128);
  return number_get_wide(a);
}

const definition poly1305_definition = {
    .closed_form = accumulate, .finish = tag, .block_size = BLOCK_SIZE};
