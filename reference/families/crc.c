/* CRC, in the parameter model of Williams's "A painless guide to CRC error detection algorithms".
 * The state is the register, never reflected. */
#include "reference/families/definition.h"
#include "reference/polynomial.h"

/* A message m of n bytes, with its first bit highest, takes y to y x^(8n) + m x^L, modulo
 * x^L + poly. Long division is quadratic, so m is a word at a time. */
static wide crc(const piece *in) {
  const iterhash_params *key = in->key;
  divisor generator;
  divisor_open(&generator, key->bits, 1, key->poly);
  NUMBER(y);
  NUMBER(m);
  number_set(y, in->y.words[0]);
  for (size_t done = 0; done < in->n; done += 8) {
    const uint64_t *s = in->s + done;
    size_t n = in->n - done < 8 ? in->n - done : 8;
    uint64_t word = 0;
    for (size_t i = 0; i < n; i++) word = word << 8 | (key->refin ? reflect(s[i], 8) : s[i]);
    number_set(m, word);
    mpz_mul_2exp(m, m, key->bits);
    mpz_mul_2exp(y, y, 8 * n);
    mpz_xor(y, y, m);
    divisor_reduce(&generator, y);
  }
  divisor_close(&generator);
  return number_get_wide(y);
}

static wide reflect_and_xor(const piece *empty) {
  const iterhash_params *key = empty->key;
  uint64_t y = empty->y.words[0];
  return wide_of((key->refout ? reflect(y, key->bits) : y) ^ key->xorout);
}

const definition crc_definition = {.closed_form = crc, .finish = reflect_and_xor};
