/* GHASH, from sections 6.3 and 6.4 of NIST SP 800-38D. The key is H, and the state is the block
 * Y. */
#include "reference/families/definition.h"

/* Between a block and its polynomial, either way. The coefficient of x^0 is the leftmost bit of a
 * block, which is the highest of its first byte. */
static wide reflect_each_byte(wide block) {
  wide reflected = {0};
  for (size_t i = 0; i < BLOCK_SIZE; i++) {
    size_t word = i / 8, shift = 8 * (i % 8);
    reflected.words[word] |= reflect(block.words[word] >> shift, 8) << shift;
  }
  return reflected;
}

/* Y_i = (Y_(i-1) + X_i) H, modulo x^128 + x^7 + x^2 + x + 1 */
static wide ghash(const piece *in) {
  ring field;
  ring_open_binary(&field, 128, wide_of(1 << 7 | 1 << 2 | 1 << 1 | 1));
  NUMBER(h);
  NUMBER(x);
  NUMBER(y);
  ring_set_wide(&field, h, reflect_each_byte((wide){{in->key->table[0], in->key->table[1]}}));
  ring_set_wide(&field, y, reflect_each_byte(in->y));
  for (size_t at = 0; at < in->n; at += BLOCK_SIZE) {
    ring_set_wide(&field, x, reflect_each_byte(block_at(in, at)));
    ring_add(&field, y, y, x);
    ring_multiply(&field, y, y, h);
  }
  wide value = reflect_each_byte(ring_get_wide(&field, y));
  ring_close(&field);
  return value;
}

const definition ghash_definition = {
    .closed_form = ghash, .finish = ghash, .block_size = BLOCK_SIZE};
