/* Compiles and links the programs of a subject, side by side. */
#ifndef FUZZ_CHECK_SUBJECT_MAKE_H
#define FUZZ_CHECK_SUBJECT_MAKE_H

#include "fuzz/check/subject/builds.h"
#include "fuzz/running/engine/engine.h"

typedef struct made_program {
  build_kind kind;
  engine_kind engine; /* of a sanitized one */
  bool counts_lines;
  /* What came of it, all to be freed: */
  char *path;
  char *trouble, *output; /* or the step that failed, and what it printed */
} made_program;

/* `pieces` is the text of the source that calls the subject. False only if nothing could be tried.
 */
bool make_programs(const compiler *clang, const char *pieces, source_kind language,
                   made_program *programs, size_t count, iterhash_error *error);

/* The name, without its ending, of that source among the compiler's files. */
#define PIECES_STEM "iterhash-pieces"

/* Where the sources of calling/ lie in an installation, as they do in the project. */
#define CALLING_ROOT LAYOUT_SHARE "calling"

/* Prints one of them, without its lines that include the others. */
bool print_installed_source(FILE *stream, const char *name, iterhash_error *error);

#endif
