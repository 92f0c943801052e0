/* Tests the user's code against the reference, up to the first finding. */
#ifndef FUZZ_CHECK_CHECK_H
#define FUZZ_CHECK_CHECK_H

#include <signal.h>

#include "fuzz/check/subject/subject.h"

typedef struct check_plan {
  subject_recipe recipe;
  piece_set pieces;
  check_task task;     /* a width of 0 is taken from the function's type */
  char *spec;          /* as it is to be shown; NULL for a hash that is to be worked out */
  uint64_t max_length; /* 0 unless the user gave one */
  bool portable;
  bool needs_plain;        /* the user named its compiler */
  uint32_t engines;        /* a mask of 1 << engine_kind */
  double seconds;          /* of searching; explaining a finding comes on top */
  uint64_t max_executions; /* for each engine and each build; 0 for no bound */
  uint32_t seed;           /* not 0 */
  const char *out;         /* the folder for a finding, created only then */
  const char *earlier;     /* a folder of findings to replay first, or NULL */
  const volatile sig_atomic_t *interrupted;
  void (*announce)(const char *line); /* of progress */
} check_plan;

/* What one build was given. */
typedef struct build_record {
  uint64_t executions, by_gmp;
  uint64_t longest;
  uint64_t lengths;    /* it had every length below this */
  uint64_t affordable; /* a call on a longer string would take too long */
} build_record;

typedef struct check_result {
  double seconds; /* that the search took */
  build_record records[BUILD_KINDS];
  json_t *coverage; /* what the search covered, as summary.h has it; NULL if none was made */
  text_list warnings;
  text_list fixed;       /* earlier findings that pass now */
  char *likeness;        /* of a spec that was worked out, to the nearest standard; or NULL */
  bool is_variant;       /* it differs from that standard */
  char *compiler_output; /* what goes with an error, or NULL */
  bool has_finding;
  finding found;
  build_kind found_in;
  char *file;
  char *test_file;    /* NULL if no standalone test can show the finding */
  char *test_command; /* for a shell */
} check_result;

/* False if the check could not be made. Release the result either way. */
bool check_run(check_plan *plan, check_result *result, iterhash_error *error);
void check_result_release(check_result *result);

#endif
