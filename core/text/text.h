/* Reads what people type, and words errors for them. Specs are read with these, and so is all other
 * input to the program, which therefore takes the same forms and gives the same messages.
 *
 * This is the interface of core/text to the rest of the project. It is not installed, and the
 * shared library does not export it. */
#ifndef CORE_TEXT_TEXT_H
#define CORE_TEXT_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "iterhash/error.h"

/* Errors. */

/* Each accepts a NULL error. Arguments may point into the error's own message, and control
 * characters become '?', so that a user's text cannot drive a terminal. */
__attribute__((format(printf, 3, 0))) void iterhash_vset_error(iterhash_error *error,
                                                               iterhash_status status,
                                                               const char *format,
                                                               va_list arguments);
__attribute__((format(printf, 3, 4))) void
iterhash_set_error(iterhash_error *error, iterhash_status status, const char *format, ...);

/* Evaluates to `status`; a macro, so that static analysis sees which status that is. */
#define ITERHASH_FAIL(error, status, ...)                                                          \
  (iterhash_set_error(error, status, __VA_ARGS__), (iterhash_status)(status))

/* Names as users type them: case is ignored and '_' equals '-'. */

/* A stretch of text that need not end in NUL. */
typedef struct iterhash_span {
  const char *start;
  size_t size;
} iterhash_span;

iterhash_span iterhash_span_of(const char *text);

/* In UTF-8. Text pasted from a web page is full of them. */
#define ITERHASH_NO_BREAK_SPACE "\xc2\xa0"

/* How many of the `size` bytes at `at` make up one white-space character: 0, 1 or 2. */
size_t iterhash_space_size(const char *at, size_t size);

/* Without white space at either end. */
iterhash_span iterhash_span_trim(iterhash_span text);

/* The precision with which "%.*s" quotes a span in a message: long ones are cut. */
int iterhash_span_shown(iterhash_span text);

bool iterhash_name_equals(iterhash_span typed, const char *name);

/* Gives the name at `index`, or NULL past the last. */
typedef const char *(*iterhash_name_at)(const void *context, size_t index);

/* Looks a name up. Otherwise the error reads "unknown WHAT 'TYPED'", followed by the nearest name
 * or, if none is near, by the choices. */
iterhash_status iterhash_name_find(iterhash_span typed, const char *what, iterhash_name_at name_at,
                                   const void *context, size_t *index, iterhash_error *error);

/* The name that may have been meant; NULL if none is near. */
const char *iterhash_name_nearest(iterhash_span typed, iterhash_name_at name_at,
                                  const void *context);

/* An iterhash_name_at whose context is an array of names that ends in NULL. */
const char *iterhash_name_in_array(const void *names, size_t index);

/* Numbers and lists of numbers, decimal or 0x hex, as people type and paste them. */

/* The value of a hex digit in either case, or -1. */
int32_t iterhash_hex_digit(char digit);

/* Parses 0 to 2^64 - 1. `what` names the number in a message. */
iterhash_status iterhash_parse_number(iterhash_span text, const char *what, uint64_t *value,
                                      iterhash_error *error);

__extension__ typedef __int128 iterhash_integer;

/* Parses a number or a formula such as 1e9+7, 2^61-1 or 119*2^23+1, whose value is from -2^64 to
 * 2^64. */
iterhash_status iterhash_parse_formula(iterhash_span text, const char *what,
                                       iterhash_integer *value, iterhash_error *error);

/* The same for a value from 0 to 2^64 - 1. */
iterhash_status iterhash_parse_word_formula(iterhash_span text, const char *what, uint64_t *value,
                                            iterhash_error *error);

typedef struct iterhash_number_list {
  uint64_t *values; /* from malloc; NULL when empty */
  size_t count;
} iterhash_number_list;

/* Parses at most `limit` numbers, parted by white space or by one of ",;/". A separator may end a
 * line, but two in a row are a missing number. An error names the line when there are several. */
iterhash_status iterhash_parse_list(iterhash_span text, const char *what, size_t limit,
                                    iterhash_number_list *list, iterhash_error *error);

/* The same, where each number may be a formula. */
iterhash_status iterhash_parse_formula_list(iterhash_span text, const char *what, size_t limit,
                                            iterhash_number_list *list, iterhash_error *error);

/* Plain numbers from a file in any encoding that iterhash_text_decode takes. */
iterhash_status iterhash_read_list(const char *path, size_t limit, iterhash_number_list *list,
                                   iterhash_error *error);

/* Text files as editors save them. Never for data to be hashed, which is bytes. */

/* Reads a file or pipe of at most `limit` bytes into memory from malloc, with a NUL after it. */
iterhash_status iterhash_read_file(const char *path, size_t limit, uint8_t **bytes, size_t *size,
                                   iterhash_error *error);

/* Turns UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, into UTF-8 from malloc that
 * ends in its only NUL. Line ends become LF. An error names the
 * line. */
iterhash_status iterhash_text_decode(const uint8_t *bytes, size_t size, char **text,
                                     iterhash_error *error);

/* Decodes one UTF-8 sequence and returns its size: 0 if it is invalid or cut short. */
size_t iterhash_utf8_next(const uint8_t *bytes, size_t size, uint32_t *code_point);

/* Encodes a code point below 0x110000 and returns the size. */
size_t iterhash_utf8_put(uint32_t code_point, uint8_t bytes[4]);

#endif
