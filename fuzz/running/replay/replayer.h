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

/* For a built subject. NULL on failure. */
replayer *replayer_for_subject(const char *program, iterhash_error *error);

/* Accepts NULL. */
void replayer_free(replayer *worker);

typedef struct replay_plan {
  const test_case *tested;
  const test_case *earlier; /* may be NULL */
  uint32_t key;             /* as in subject_recipe */
  oracle judge;
  double hang_seconds; /* not counting GMP's time, or waits for a CPU */
} replay_plan;

typedef struct replay {
  bool failed;
  finding_kind kind;
  verdict failure;
  char *report; /* NULL unless it crashed or was stopped */
  case_results results;
  double call_seconds;
} replay;

/* Each is false only if the worker could not run. Release the result either way. */
bool replayer_run(replayer *worker, const replay_plan *plan, replay *result, iterhash_error *error);

/* Replaces a case of bytes by what its target decodes them to, unless decoding fails. */
bool replayer_decode(replayer *worker, test_case *input, double hang_seconds, replay *result,
                     iterhash_error *error);

void replay_release(replay *result);

/* Replays a finding's case against GMP. */
replay_plan replay_plan_of(const finding *found, double hang_seconds);

/* Whether it failed with the finding's kind and cause. */
bool replay_matches(const replay *result, const finding *found);

/* Gives a finding the kind, cause, detail, report and kernel of a replay that failed. */
void replay_describe(const replay *result, finding *found);

#endif
