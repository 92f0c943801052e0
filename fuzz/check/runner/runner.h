/* Runs cases on one build of the subject, and says how each ended. */
#ifndef FUZZ_CHECK_RUNNER_RUNNER_H
#define FUZZ_CHECK_RUNNER_RUNNER_H

#include "fuzz/check/runner/callee.h"

#define LEAST_HANG_SECONDS 2.0

typedef struct runner {
  callee *called;
  replayer *worker;    /* the same, for minimizing and diagnoses */
  double hang_seconds; /* for one call, from the subject's measured speed */
  double char_seconds; /* more for each character of a string that repeats */
  bool has_answered, slow_start;
} runner;

/* Takes the callee over. The runner must not move. Releasing a zeroed one is safe. */
void runner_start(runner *run, callee *called);
void runner_release(runner *run);

typedef struct run_plan {
  replay_plan replayed;
  freshness process;
  bool every_placement;
} run_plan;

typedef struct run_report {
  replay result;
  bool suited, by_gmp;
  enum iterhash_route route; /* where it failed */
  placement_kind placement;
  double seconds; /* of work in the subject */
} run_report;

/* False only if the subject could not be started. Release the report's result either way. */
bool runner_run(runner *run, const run_plan *plan, run_report *report, iterhash_error *error);

/* One call that is not judged. If it gives no answer, `failure` says why, and is to be released. */
bool runner_ask(runner *run, const prepared_call *call, invocation_result *result, replay *failure,
                iterhash_error *error);

#endif
