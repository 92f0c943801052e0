/* cwpoly, division and shoup all read a string as a polynomial over a field, and reduce it modulo
 * a monic irreducible key: x - t, or `poly`. One character holds as many coefficients as that key
 * has degree. */
#ifndef FUZZ_PAPER_ATTACKS_CONSTRUCTIONS_KEY_RING_H
#define FUZZ_PAPER_ATTACKS_CONSTRUCTIONS_KEY_RING_H

#include "fuzz/paper/attacks/strings/word.h"

typedef struct key_ring {
  iterhash_field *field;
  uint32_t degree; /* of a key */
  uint32_t coefficient_bits;
  uint32_t key_param; /* ITERHASH_PARAM_T or ITERHASH_PARAM_POLY */
  bool zero_is_key;   /* x itself can be the modulus */
} key_ring;

void key_ring_init(key_ring *polynomials, const iterhash_params *params);
void key_ring_release(key_ring *polynomials);

bool key_ring_has(const key_ring *polynomials, const iterhash_params *params, uint64_t key);

/* Polynomials are words of coefficients, lowest first. Each result replaces its last argument. */
void key_ring_unpack(const key_ring *polynomials, const uint64_t *chars, size_t count,
                     word *polynomial);
void key_ring_multiply(const key_ring *polynomials, const word *left, const word *right,
                       word *product);
void key_ring_product_of_keys(const key_ring *polynomials, const word *keys, word *product);
void key_ring_reduce(const key_ring *polynomials, const word *monic, word *polynomial);

/* The reverse of key_ring_unpack: the first character is the highest. Missing coefficients are 0.
 */
void key_ring_pack(const key_ring *polynomials, const word *polynomial, uint64_t *chars,
                   size_t count);

#endif
