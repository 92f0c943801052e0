/* From an input that failed in an engine to a classified, minimized finding. Cases run in a
 * sanitized worker process, never in the caller's. */
#ifndef FUZZ_RUNNING_REPLAY_TRIAGE_H
#define FUZZ_RUNNING_REPLAY_TRIAGE_H

#include "fuzz/cases/targets/target.h"
#include "fuzz/running/replay/replayer.h"

typedef struct triage_plan {
  const fuzz_target *target;
  const char *engine;     /* recorded in the finding; may be NULL */
  core_build build;       /* in which it failed */
  double hang_seconds;    /* for one case, not counting waits for a CPU; 0 for the default */
  const char *engine_log; /* kept in an unconfirmed finding; may be NULL */
} triage_plan;

/* Replays a raw input, which costs one run. False only if the worker could not run.
 *
 * There is always a finding and a result to release. If the input passes, the finding is
 * `unconfirmed`, with one cause for each target. If decoding itself fails, its case is the raw
 * bytes. */
bool triage_input(replayer_pool *pool, const triage_plan *plan, const uint8_t *data, size_t size,
                  finding *found, replay *result, iterhash_error *error);

/* The same for a finding that holds only its target and a case that failed in the plain build. ASan
 * says more, and so is tried first. */
bool triage_case(replayer_pool *pool, finding *found, iterhash_error *error);

/* Shrinks the case for about `seconds` at most, and keeps its kind and cause. A finding that no
 * longer fails is left as it is. False only if the worker could not run. */
bool triage_minimize(replayer_pool *pool, finding *found, double seconds, iterhash_error *error);

#endif
