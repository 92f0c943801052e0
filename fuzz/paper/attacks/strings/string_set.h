/* Any number of strings in little memory: each is made from its index when it is needed. */
#ifndef FUZZ_PAPER_ATTACKS_STRINGS_STRING_SET_H
#define FUZZ_PAPER_ATTACKS_STRINGS_STRING_SET_H

#include "fuzz/paper/attacks/strings/word.h"

#define STRING_SET_MAX_SLOTS 64

/* Different strings of one length, any of which can stand for another. */
typedef struct block {
  word chars; /* the alternatives, one after another */
  size_t length;
  size_t skipped; /* the first alternative alone lacks this many of its leading characters */
} block;

static inline size_t block_width(const block *measured) {
  return measured->length == 0 ? 0 : measured->chars.count / measured->length;
}

/* Starts again with `width` alternatives, for the caller to fill in. */
void block_reset(block *emptied, size_t length, size_t width);

/* `copy` may hold an earlier block. */
void block_copy(const block *source, block *copy);

static inline uint64_t *block_alternative(const block *whole, size_t index) {
  return whole->chars.chars + index * whole->length;
}

/* Between the prefix and the suffix, a string has either one alternative for each slot, with the
 * last slot counting fastest, or a run of `first + index * step` letters. */
typedef struct string_set {
  uint64_t count;
  word prefix, suffix;
  block blocks[STRING_SET_MAX_SLOTS];
  size_t block_count;
  size_t slot_count; /* slots past the last block repeat it; 0 for runs */
  uint64_t letter;
  mpz_t first, step;
} string_set;

void string_set_init(string_set *set, uint64_t count, const word *prefix, const word *suffix);
void string_set_drop_blocks(string_set *set);
void string_set_release(string_set *set);

static inline const block *string_set_slot(const string_set *set, size_t slot) {
  return &set->blocks[slot < set->block_count ? slot : set->block_count - 1];
}

/* Overwrites a string that was initialised. */
void string_set_at(const string_set *set, uint64_t index, run_string *string);

/* May change the string. */
typedef bool string_taker(void *context, uint64_t index, run_string *string, iterhash_error *error);

/* Gives `take` a few strings that between them hold every character of the set. */
bool string_set_each_kind(const string_set *set, string_taker *take, void *context,
                          iterhash_error *error);

/* UINT64_MAX if it is at least that. */
uint64_t string_set_longest(const string_set *set);

/* Both leave the prefix and the suffix aside. */
bool string_set_is_typeable(const string_set *set, bool utf16);
uint64_t string_set_largest_varied_char(const string_set *set);

#endif
