/* What a family's file provides: its definition, in closed form where there is one, and otherwise
 * by its compression function. Most are from Lemire's "The universality of iterated hashing over
 * variable-length strings". */
#ifndef REFERENCE_FAMILIES_DEFINITION_H
#define REFERENCE_FAMILIES_DEFINITION_H

#include "reference/reference.h"
#include "reference/ring.h"

/* In bytes, for poly1305, ghash and polyval. */
#define BLOCK_SIZE 16

/* The string s_1 ... s_n, which follows `position` characters that led to the state y. */
typedef struct piece {
  const iterhash_params *key;
  wide y;
  uint64_t position;
  const uint64_t *s;
  size_t n;
} piece;

/* Replaces y, on unbounded integers, and may overwrite c and `term`. The caller reduces y modulo
 * 2^L. */
typedef void compression(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term);

typedef struct definition {
  /* One of these two. */
  wide (*closed_form)(const piece *in);
  compression *compress;
  wide (*start)(const iterhash_params *key); /* NULL if the first state is `init` */
  wide (*finish)(const piece *rest);         /* NULL if the last state is the hash */
  /* If not 0, the stream gives `closed_form` whole blocks of this many characters, and `finish`
   * those left over. Otherwise none are left over. It must fit the stream's `pending`. */
  size_t block_size;
} definition;

/* Sets c to the number that a character stands for, which is negative only if the key is signed. */
void set_character(mpz_t c, const iterhash_params *key, uint64_t character);

/* The little-endian value of the block of bytes that starts at s[at]. Zeros pad a partial one. */
wide block_at(const piece *in, size_t at);

/* y t^n + sum of s_i t^(n-i). Closes the ring. */
wide polynomial_at(const piece *in, ring *r, uint64_t point);

/* y z^n + sum of G(s_i) z^(n-i), modulo the monic polynomial `low` over GF(2^k). z is the power of
 * x that shifts by `z_bits`, and G is the table, or the identity without one. */
wide remainder_of_sum(const piece *in, uint32_t k, uint64_t low, uint32_t z_bits,
                      const uint64_t *table);

static inline void open_field(ring *field, const iterhash_params *key) {
  ring_open_field(field, &(iterhash_field_params){key->p, key->poly, key->bits});
}

/* The lowest `bits` bits of a word, in the opposite order. */
static inline uint64_t reflect(uint64_t word, uint32_t bits) {
  uint64_t reflected = 0;
  for (uint32_t i = 0; i < bits; i++) reflected |= (word >> i & 1) << (bits - 1 - i);
  return reflected;
}

#endif
