/* Names as users type them: case is ignored and '_' equals '-'. */
#ifndef CORE_TEXT_NAMES_H
#define CORE_TEXT_NAMES_H

#include <stdbool.h>
#include <stddef.h>

#include "iterhash/error.h"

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

/* An iterhash_name_at whose context is an array of names that ends in NULL. */
const char *iterhash_name_in_array(const void *names, size_t index);

#endif
