/* Writes the source that calls a subject, from the user's pieces or from a function's declaration.
 */
#ifndef FUZZ_CHECK_SUBJECT_SOURCE_H
#define FUZZ_CHECK_SUBJECT_SOURCE_H

#include "fuzz/check/subject/pieces.h"

/* Starts zeroed, and owns its strings. */
typedef struct calling_source {
  char *text;
  source_kind language;
  char *call; /* what the recipe's symbol stands for; NULL without one */
  /* For a standalone test: code that a prototype is enough for, or NULL. It includes no source. */
  char *by_prototype;
} calling_source;

/* Sets the task's routes, and fits it to the symbol as adapter_fit does. */
bool calling_source_make(compiler *clang, const piece_set *pieces, bool knows_spec,
                         check_task *task, calling_source *made, iterhash_error *error);
void calling_source_release(calling_source *released);

#endif
