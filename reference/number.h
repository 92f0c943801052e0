/* Where words become GMP's integers and back.
 *
 * MemorySanitizer cannot see what GMP reads or writes. So every word is checked on its way in and
 * marked as initialised on its way out, and an integer is zeroed before GMP first touches it. */
#ifndef REFERENCE_NUMBER_H
#define REFERENCE_NUMBER_H

#include <stdint.h>
#include <stdio.h> /* before gmp.h, which then declares gmp_fprintf */
#include <string.h>

#include <gmp.h>

#include "reference/wide.h"

#ifdef __has_feature
#if __has_feature(memory_sanitizer)
#include <sanitizer/msan_interface.h>
#define REQUIRE_INITIALISED(word) __msan_check_mem_is_initialized(&(word), sizeof(word))
#define MARK_INITIALISED(word) __msan_unpoison(&(word), sizeof(word))
#endif
#endif
#ifndef MARK_INITIALISED
#define REQUIRE_INITIALISED(word) ((void)0)
#define MARK_INITIALISED(word) ((void)0)
#endif

_Static_assert(sizeof(unsigned long) == sizeof(uint64_t) && GMP_NUMB_BITS == 64,
               "GMP's words must have 64 bits");

/* Each declares a variable that starts at 0 and is cleared when it leaves its scope. */
#define NUMBER(name)                                                                               \
  __attribute__((cleanup(number_clear_at))) mpz_t name = {{0}};                                    \
  number_init(name)
#define FRACTION(name)                                                                             \
  __attribute__((cleanup(fraction_clear_at))) mpq_t name = {{{0}, {0}}};                           \
  mpq_init(name)

/* With room for the largest product, so that it is allocated once. */
static inline void number_init(mpz_t number) {
  mpz_init2(number, 2304);
}

static inline void number_clear_at(mpz_t *number) {
  mpz_clear(*number);
}

static inline void fraction_clear_at(mpq_t *fraction) {
  mpq_clear(*fraction);
}

/* For a caller's word that goes straight to GMP. */
static inline uint64_t number_input(uint64_t word) {
  REQUIRE_INITIALISED(word);
  return word;
}

static inline void number_set(mpz_t number, uint64_t word) {
  mpz_set_ui(number, number_input(word));
}

static inline void number_set_wide(mpz_t number, wide value) {
  REQUIRE_INITIALISED(value);
  mpz_import(number, WIDE_WORDS, -1, sizeof value.words[0], 0, 0, value.words);
}

/* For a word from 1 to 2^64, where 0 stands for 2^64. */
static inline void number_set_positive(mpz_t number, uint64_t word) {
  number_set(number, word - 1);
  mpz_add_ui(number, number, 1);
}

/* Requires 0 <= number < 2^64. */
static inline uint64_t number_get(const mpz_t number) {
  uint64_t word = mpz_get_ui(number);
  MARK_INITIALISED(word);
  return word;
}

/* Requires 0 <= number < 2^192. */
static inline wide number_get_wide(const mpz_t number) {
  wide value = {0};
  mpz_export(value.words, NULL, -1, sizeof value.words[0], 0, 0, number);
  MARK_INITIALISED(value);
  return value;
}

static inline size_t number_text_size(const mpz_t number) {
  return mpz_sizeinbase(number, 10) + sizeof "-";
}

/* In decimal. Returns the end of the text. */
static inline char *number_write(char *text, const mpz_t number) {
  mpz_get_str(text, 10, number);
  for (size_t i = 0, size = number_text_size(number); i < size; i++) MARK_INITIALISED(text[i]);
  return text + strlen(text);
}

/* Needs room for both numbers. mpq_get_str would read its own output before that can be marked. */
static inline void fraction_write(char *text, const mpq_t fraction) {
  char *end = number_write(text, mpq_numref(fraction));
  if (mpz_cmp_ui(mpq_denref(fraction), 1) == 0) return;
  *end = '/';
  number_write(end + 1, mpq_denref(fraction));
}

static inline void number_set_power_of_two(mpz_t number, uint64_t exponent) {
  mpz_set_ui(number, 0);
  mpz_setbit(number, number_input(exponent));
}

#endif
