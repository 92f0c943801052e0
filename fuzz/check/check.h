/* Fuzzes the user's code against the reference, up to the first finding. */
#ifndef FUZZ_CHECK_CHECK_H
#define FUZZ_CHECK_CHECK_H

#include <signal.h>

#include "fuzz/check/subject/subject.h"

typedef struct check_plan {
  subject_recipe recipe;
  check_task task;         /* a width of 0 is taken from the function's type */
  uint32_t engines;        /* a mask of 1 << engine_kind */
  double seconds;          /* of searching; building and explaining come on top */
  uint64_t max_executions; /* for each engine; 0 for no bound */
  uint32_t seed;           /* not 0 */
  const char *out;         /* the folder for a finding, created only then */
  const volatile sig_atomic_t *interrupted;
  void (*announce)(const char *line); /* of progress */
} check_plan;

typedef struct check_result {
  uint64_t executions;
  double seconds;      /* that the search took */
  double hang_seconds; /* for one call, from the subject's measured speed */
  size_t longest;      /* the longest string that the subject could be given */
  text_list warnings;
  char *compiler_output; /* what goes with an error, or NULL */
  bool has_finding;
  finding found;
  char *file;
  char *test_file;    /* NULL if no standalone test can show the finding */
  char *test_command; /* for a shell */
} check_result;

/* False if the check could not be made. Release the result either way. */
bool check_run(check_plan *plan, check_result *result, iterhash_error *error);
void check_result_release(check_result *result);

#endif
