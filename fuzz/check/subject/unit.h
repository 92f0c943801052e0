/* What the pieces are compiled after. To reach static functions that takes sources too, but two
 * sources need not compile as one, so there are several choices to try. */
#ifndef FUZZ_CHECK_SUBJECT_UNIT_H
#define FUZZ_CHECK_SUBJECT_UNIT_H

#include "fuzz/check/subject/compiler.h"

typedef struct unit {
  char *includes; /* lines of #include */
  source_kind language;
} unit;

typedef struct unit_list {
  unit *items;
  size_t count;
} unit_list;

/* The smallest come first. `headers` are as the user typed them. Release the list either way. */
bool units_list(const subject_recipe *recipe, const text_list *headers, unit_list *units,
                iterhash_error *error);
void units_release(unit_list *units);

/* Whether some code has the line with which a unit includes this source. */
bool unit_includes(const char *code, const char *source);

/* Writes code to a file of the compiler's, and returns its path, to be freed; or NULL. */
char *unit_write(const compiler *clang, const char *stem, source_kind language, const char *code,
                 iterhash_error *error);

#endif
