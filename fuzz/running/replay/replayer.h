/* Runs cases in a sanitized worker, each in a fresh process, and says how each ended. */
#ifndef FUZZ_RUNNING_REPLAY_REPLAYER_H
#define FUZZ_RUNNING_REPLAY_REPLAYER_H

#include "fuzz/cases/case/finding.h"
#include "fuzz/running/replay/worker/protocol.h"

#define REPLAY_HANG_SECONDS 10.0

typedef struct replayer replayer;

/* The workers for the project's own targets, each started when it is first needed. Starts zeroed.
 */
typedef struct replayer_pool {
  replayer *workers[BUILD_COUNT];
} replayer_pool;

/* NULL on failure. The worker belongs to the pool. */
replayer *replayer_for_build(replayer_pool *pool, core_build build, iterhash_error *error);
void replayer_pool_release(replayer_pool *pool);

/* Accepts NULL. */
void replayer_free(replayer *worker);

typedef struct replay_plan {
  const test_case *tested;
  const test_case *earlier; /* a call that a subject gets first; may be NULL */
  oracle judge;
  double hang_seconds; /* not counting GMP's time, or waits for a CPU */
} replay_plan;

typedef struct replay {
  bool failed;
  finding_kind kind;
  verdict failure;
  char *report; /* NULL unless it crashed or was stopped */
  case_results results;
} replay;

/* A replayer that leaves its work to a function, which is how a user's code is run. */
typedef bool replay_function(void *context, const replay_plan *plan, replay *result,
                             iterhash_error *error);
replayer *replayer_for_function(replay_function *function, void *context);

/* Each is false only if the worker could not run. Release the result either way. */
bool replayer_run(replayer *worker, const replay_plan *plan, replay *result, iterhash_error *error);

/* Replaces a case of bytes by what its target decodes them to, unless decoding fails. */
bool replayer_decode(replayer *worker, test_case *input, double hang_seconds, replay *result,
                     iterhash_error *error);

void replay_release(replay *result);

/* For a process that was stopped over its time or memory: gives the kind and the verdict. */
void replay_describe_stop(replay *result, worker_ending ending, const char *cause, double seconds);

/* Replays a finding's case against GMP. */
replay_plan replay_plan_of(const finding *found, double hang_seconds);

/* Whether it failed with the finding's kind and cause. */
bool replay_matches(const replay *result, const finding *found);

/* Gives a finding the kind, cause, detail, report and kernel of a replay that failed. */
void replay_describe(const replay *result, finding *found);

#endif
