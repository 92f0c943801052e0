/* Which of the subject's lines never ran, from the counters that clang compiled in. */
#ifndef FUZZ_CHECK_COVERAGE_LINES_H
#define FUZZ_CHECK_COVERAGE_LINES_H

#include "fuzz/check/subject/subject.h"

typedef struct source_function {
  char *name; /* as the linker has it */
  uint32_t line;
} source_function;

typedef enum line_state { LINE_NO_CODE, LINE_NEVER_RAN, LINE_RAN } line_state;

typedef struct source_lines {
  char *path;
  uint8_t *states; /* a line_state for each line number below `line_count` */
  size_t line_count;
  source_function *functions;
  size_t function_count;
} source_lines;

typedef struct line_counts {
  source_lines *files; /* those with code, apart from the system's headers */
  size_t file_count;
} line_counts;

/* Release the counts either way. */
bool line_counts_read(const subject *built, line_counts *counts, iterhash_error *error);
void line_counts_release(line_counts *counts);

static inline line_state state_of_line(const source_lines *file, size_t line) {
  return line < file->line_count ? (line_state)file->states[line] : LINE_NO_CODE;
}

/* A function's name as its author wrote it, without parameters; to be freed. */
char *line_counts_name(const subject *built, const char *linked_name);

#endif
