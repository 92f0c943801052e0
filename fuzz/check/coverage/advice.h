/* Guesses, from names in the source, which option would run some code that did not. */
#ifndef FUZZ_CHECK_COVERAGE_ADVICE_H
#define FUZZ_CHECK_COVERAGE_ADVICE_H

#include "fuzz/check/coverage/lines.h"

/* What the check was given. */
typedef struct check_reach {
  uint32_t routes;
  bool had_older_x86, had_other_processors;
  bool asks_the_processor; /* some source of the subject's does */
} check_reach;

bool source_asks_the_processor(const char *text);

/* The option for a function that never ran, to be freed; NULL if there is none. */
char *advise_on_function(const check_reach *reach, const char *name);

/* Adds an object with "file", "line", "condition" and "option" for each branch of an #if that was
 * left out for the sake of a processor, and that has code in it. */
void advise_on_branches(const check_reach *reach, const source_lines *file, const char *text,
                        json_t *left_out);

#endif
