/* Strings of characters of any width. */
#ifndef FUZZ_PAPER_ATTACKS_STRINGS_WORD_H
#define FUZZ_PAPER_ATTACKS_STRINGS_WORD_H

#include "fuzz/models/odds.h"

/* The longest string that is ever written out character by character: 2^20 + 1. Runs of one letter
 * are chosen by their divisors, so it is as far as that search goes. */
#define WORD_MAX_LENGTH LONGEST_DIVISOR_SEARCH

/* Starts zeroed, and grows as needed. */
typedef struct word {
  uint64_t *chars;
  size_t count, capacity;
} word;

/* Adds `count` characters, for the caller to fill in, and returns the first. */
uint64_t *word_extend(word *extended, size_t count);
void word_append(word *extended, const uint64_t *chars, size_t count);
void word_repeat(word *extended, uint64_t letter, size_t times);
void word_push(word *extended, uint64_t letter);
bool word_has(const word *searched, uint64_t letter);
uint64_t word_largest(const word *searched); /* 0 if it is empty */
bool word_equals(const word *left, const word *right);

/* Requires room for `part` at that position. */
static inline bool word_holds_at(const word *string, size_t position, const word *part) {
  return part->count == 0 ||
         word_equals(&(word){.chars = string->chars + position, .count = part->count}, part);
}

void word_release(word *released);

/* The core's hash. Requires characters that the hasher takes. */
uint64_t word_hash(const iterhash_t *hasher, const word *hashed);

/* `head`, then `letter` repeated `times` times, then `tail`. It may be too long for any memory. */
typedef struct run_string {
  word head;
  uint64_t letter;
  mpz_t times;
  word tail;
} run_string;

void run_string_init(run_string *string);
void run_string_release(run_string *string);

/* UINT64_MAX if it is at least that long. */
uint64_t run_string_length(const run_string *string);

/* Replaces `spelled` with all its characters. Requires a length that fits in memory. */
void run_string_spell(const run_string *string, word *spelled);

/* The same in place: moves the run and the tail into the head, which it returns. */
const word *run_string_flatten(run_string *string);

string_shape shape_of_strings(const run_string *strings, size_t count);

/* Whether a character is printable ASCII or, where text is UTF-16, a visible code unit. */
bool char_is_typeable(uint64_t letter, bool utf16);

/* For people: "text" if it can be typed, otherwise values as --chars takes them. A long run of
 * one character is shown as its length. */
void run_string_print(FILE *stream, const run_string *string, bool utf16);

#endif
