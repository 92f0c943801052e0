/* The characters that an attack may use. */
#ifndef FUZZ_PAPER_ATTACKS_STRINGS_LETTERS_H
#define FUZZ_PAPER_ATTACKS_STRINGS_LETTERS_H

#include "fuzz/paper/attacks/strings/word.h"

#define LETTERS_MAX_LISTED 1024

/* Never empty, and always within the alphabet. */
typedef struct letter_set {
  word listed;   /* in order of preference; if empty, the set is every character up to `last` */
  word sorted;   /* the same, ascending */
  uint64_t last; /* the size less 1 */
} letter_set;

/* Each of these makes a set that is to be released, unless it fails. */
void letters_of_alphabet(const iterhash_params *params, letter_set *letters);
bool letters_of_values(const iterhash_params *params, const uint64_t *values, size_t count,
                       letter_set *letters, iterhash_error *error);

/* The part of a named set, such as "lower", that the alphabet holds, or else the characters and
 * ranges of `text`, such as "a-z_". */
bool letters_of_text(const iterhash_params *params, const char *text, letter_set *letters,
                     iterhash_error *error);

/* NULL, or why that text may not mean what was intended. Free it. */
char *letters_doubt(const char *text);

/* Those of `letters` up to `max`. False if they are fewer than two. */
bool letters_up_to(const letter_set *letters, uint64_t max, letter_set *fewer);

void letters_release(letter_set *letters);

static inline uint64_t letter_at(const letter_set *letters, uint64_t index) {
  return letters->listed.count == 0 ? index : letters->listed.chars[index];
}

bool letters_contain(const letter_set *letters, uint64_t letter);

/* How many letters it takes to spell `strings` different strings. Requires two letters. */
size_t letters_needed(const letter_set *letters, uint64_t strings);

/* Writes `number` in base size-of-the-set, cut to its last `count` digits. */
void letters_spell_number(const letter_set *letters, uint64_t number, uint64_t *chars,
                          size_t count);

/* Appends the characters that `hash --text` would hash. */
bool word_append_text(word *extended, const iterhash_params *params, const char *text,
                      iterhash_error *error);

/* What a character adds to the state: itself, or its sign extension. */
uint64_t letter_value(const iterhash_params *params, uint64_t letter);

/* Each finds letters that are `difference` apart: by XOR, or as values in the family's ring, where
 * pair[1] - pair[0] is the difference. Earlier letters are preferred. */
bool letters_xor_apart(const letter_set *letters, uint64_t difference, uint64_t pair[2]);
bool letters_apart(const letter_set *letters, const algebra *step, uint64_t difference,
                   uint64_t pair[2]);

#endif
