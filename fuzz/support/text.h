/* Strings and lists of strings. Every `char *` returned here is the caller's to free. */
#ifndef FUZZ_SUPPORT_TEXT_H
#define FUZZ_SUPPORT_TEXT_H

#include <stdbool.h>
#include <stdio.h>

#include "iterhash/params.h"

__attribute__((format(printf, 1, 2), returns_nonnull)) char *text_format(const char *format, ...);
__attribute__((returns_nonnull)) char *text_copy(const char *text);

/* Frees `*member`, and makes it a copy of `text`. Either may be NULL. */
void text_replace(char **member, const char *text);

bool text_starts_with(const char *text, const char *prefix);
bool text_ends_with(const char *text, const char *suffix);

/* Cuts the line ends off the end of `text`, and points to the start of its last line. */
const char *text_last_line(char *text);

/* The canonical spec. */
char *text_of_params(const iterhash_params *params);

/* One word for a POSIX shell, quoted only if it must be. */
char *text_shell_quote(const char *word);

/* Valid UTF-8 that is safe on a terminal: invalid bytes and control characters become \xNN.
 * Newlines and tabs stay if `keep_lines`. */
char *text_printable(const char *text, bool keep_lines);

/* Builds a string with stdio: print to `stream`, then take the text. Must not move while open. */
typedef struct text_builder {
  FILE *stream;
  char *text;
  size_t size;
} text_builder;

void text_builder_open(text_builder *builder);
char *text_builder_take(text_builder *builder);

/* Starts zeroed and owns its strings. Once not empty, `items` ends in NULL, as an argv does. */
typedef struct text_list {
  char **items;
  size_t count;
} text_list;

void text_list_add(text_list *list, const char *text);
__attribute__((format(printf, 2, 3))) void text_list_format(text_list *list, const char *format,
                                                            ...);

/* Adds each of a list of words that ends in NULL. */
void text_list_add_all(text_list *list, const char *const *words);
#define ADD_WORDS(list, ...) text_list_add_all(list, (const char *const[]){__VA_ARGS__, NULL})

/* With `separator` between them, and as a command for a POSIX shell. */
char *text_list_join(const text_list *list, const char *separator);
char *text_list_quote(const text_list *list);

void text_list_extend(text_list *list, const text_list *more);
bool text_list_has(const text_list *list, const char *text);
void text_list_sort(text_list *list);
void text_list_release(text_list *list);

#endif
