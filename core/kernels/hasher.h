/* The inside of an iterhash_t. */
#ifndef CORE_KERNELS_HASHER_H
#define CORE_KERNELS_HASHER_H

#include "core/field/field.h"
#include "core/kernels/backend.h"

/* How a family is computed, given its parameters. */
typedef struct iterhash_plan {
  iterhash_method method;
  const iterhash_routine *routine; /* in place of the method, unless it is NULL */
  iterhash_field_params modulus;   /* `bits` is 0 where the method has none */
  uint64_t multiplier;
  uint64_t start;    /* the state of the empty string */
  bool appends_zeta; /* the hash is one step past the state */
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

/* As an iterhash_absorb, but a character outside the alphabet gives ITERHASH_BAD_CHARACTER. */
extern iterhash_absorb *const iterhash_checked_absorb[WIDTH_COUNT];

#endif
