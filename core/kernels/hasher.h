/* The inside of an iterhash_t. */
#ifndef CORE_KERNELS_HASHER_H
#define CORE_KERNELS_HASHER_H

#include "core/field/field.h"
#include "core/kernels/backend.h"

/* Where the step is linear in the state, the hashes form a group, and more characters act on the
 * difference of two hashes in a way that depends on their number alone. A "jump" is that action. */
typedef struct iterhash_linearity {
  uint64_t (*add)(const iterhash_t *hasher, uint64_t a, uint64_t b);
  uint64_t (*subtract)(const iterhash_t *hasher, uint64_t a, uint64_t b);
  uint64_t (*jump)(const iterhash_t *hasher, uint64_t count);
  uint64_t (*apply)(const iterhash_t *hasher, uint64_t jump, uint64_t difference);
} iterhash_linearity;

/* What a family of 128 bits does beside absorbing whole blocks. */
typedef struct iterhash_digest_form {
  /* `tail` is a block whose bytes from `size` on are 0. */
  iterhash_u128 (*finish)(const iterhash_t *hasher, const uint64_t state[3], iterhash_u128 tail,
                          size_t size);
  /* The state of two strings joined, where the second has `blocks` blocks. */
  iterhash_sum (*join)(const iterhash_t *hasher, iterhash_sum first, iterhash_sum second,
                       uint64_t blocks);
} iterhash_digest_form;

/* How a family is computed, given its parameters. */
typedef struct iterhash_plan {
  iterhash_method method;
  const iterhash_routine *routine; /* in place of the method, unless it is NULL */
  iterhash_field_params modulus;   /* `bits` is 0 where the method has none */
  uint64_t multiplier;
  uint64_t start;    /* the state of the empty string */
  bool appends_zeta; /* the hash is one step past the state */
  bool ascends; /* a character's weight depends on its distance from the start, not from the end */
  const iterhash_linearity *linear;   /* NULL where the step is not */
  const iterhash_digest_form *digest; /* NULL where the hash is a word */
  iterhash_u128 wide_multiplier;
} iterhash_plan;

enum { KEY_ALIGNMENT = 64 };

struct iterhash {
  /* By width / 8, the shortest way from iterhash_hash to the arithmetic, for strings of fewer than
   * `count_limit` characters. The limit is 0 for a bad width. */
  struct iterhash_shortcut {
    size_t count_limit;
    iterhash_absorb *absorb;
  } shortcuts[64 / 8 + 1];
  iterhash_plan plan;
  uint64_t mask; /* 2^bits - 1 */
  uint64_t sign; /* as extend_sign takes it */
  uint64_t max_length;
  iterhash_field field; /* its backend is set even without a modulus */
  iterhash_routine routine;
  iterhash_params params; /* its table lies in `table_memory` */
  uint64_t *table_memory;
  _Alignas(KEY_ALIGNMENT) unsigned char key[]; /* what the routine precomputed */
};

ITERHASH_INLINE const void *key_of(const iterhash_t *hasher) {
  return hasher->key;
}

/* 2^bits - 1, or a whole word for a digest. */
ITERHASH_INLINE uint64_t state_mask(const iterhash_params *params) {
  return low_mask((unsigned)smaller(params->bits, 64));
}

/* As extend_sign takes it. */
ITERHASH_INLINE uint64_t sign_bit(const iterhash_params *params) {
  if (!params->signed_chars) return 0;
  return UINT64_C(1) << (params->signed_bits == 0 ? 7 : params->signed_bits - 1);
}

ITERHASH_INLINE bool is_width(unsigned width) {
  return width == 8 || width == 16 || width == 32 || width == 64;
}

ITERHASH_INLINE int width_index(unsigned width) {
  return __builtin_ctz(width / 8);
}

/* Whether all characters are in the alphabet. Requires a valid width. */
ITERHASH_INLINE bool in_alphabet(const iterhash_t *hasher, const void *chars, size_t count,
                                 unsigned width) {
  uint64_t max = hasher->params.max_char;
  return max >= low_mask(width) || hasher->field.backend->within(chars, count, max, width);
}

/* Names the first character outside the alphabet, which there must be. */
iterhash_status iterhash_refuse_character(const iterhash_t *hasher, const void *chars,
                                          uint64_t position, unsigned width, iterhash_error *error);

/* As an iterhash_absorb, but a character outside the alphabet gives ITERHASH_BAD_CHARACTER. */
extern iterhash_absorb *const iterhash_checked_absorb[WIDTH_COUNT];

#endif
