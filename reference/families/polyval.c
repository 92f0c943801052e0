/* POLYVAL, from section 3 of RFC 8452. The key is H, and the state is S. Bit i of a block's
 * little-endian value is its coefficient of x^i. */
#include "reference/families/definition.h"

/* x^exponent, within the second word of a polynomial. */
#define HIGH(exponent) ((uint64_t)1 << (exponent) % 64)

/* The modulus without its x^128, and the inverse of x^128 as the RFC gives it. */
static const wide modulus = {{1, HIGH(127) | HIGH(126) | HIGH(121)}};
static const wide x_to_minus_128 = {{1, HIGH(127) | HIGH(124) | HIGH(121) | HIGH(114)}};

/* S_j = dot(S_(j-1) + X_j, H), where dot(a, H) = a H x^-128 */
static wide polyval(const piece *in) {
  ring field;
  ring_open_binary(&field, 128, modulus);
  NUMBER(h);
  NUMBER(factor);
  NUMBER(x);
  NUMBER(s);
  ring_set_wide(&field, h, (wide){{in->key->table[0], in->key->table[1]}});
  ring_set_wide(&field, factor, x_to_minus_128);
  ring_multiply(&field, factor, factor, h);
  ring_set_wide(&field, s, in->y);
  for (size_t at = 0; at < in->n; at += BLOCK_SIZE) {
    ring_set_wide(&field, x, block_at(in, at));
    ring_add(&field, s, s, x);
    ring_multiply(&field, s, s, factor);
  }
  wide value = ring_get_wide(&field, s);
  ring_close(&field);
  return value;
}

const definition polyval_definition = {
    .closed_form = polyval, .finish = polyval, .block_size = BLOCK_SIZE};
