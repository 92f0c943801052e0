/* The loop that keeps engines running, for campaigns and for `check`. */
#ifndef FUZZ_RUNNING_ENGINE_SUPERVISOR_H
#define FUZZ_RUNNING_ENGINE_SUPERVISOR_H

#include "fuzz/running/engine/engine.h"

/* One engine at a time. Zeroed while it is idle. */
typedef struct engine_job {
  engine_run *run;
  engine_progress progress;
  double deadline;      /* by clock_seconds */
  double hang_seconds;  /* as in its plan */
  bool awaits_coverage; /* which an engine states once it is through its seeds */
} engine_job;

/* True once the engine has stopped or its time is up. One that has yet to run anything, or that may
 * be in a hang, is given the time to show it. */
bool engine_job_is_over(const engine_job *job, double now);

/* A function that fails ends the loop. */
typedef struct supervisor {
  engine_job *jobs;
  size_t job_count;
  void *context;
  /* May give an idle job an engine. */
  bool (*start)(void *context, size_t job, iterhash_error *error);
  /* For an engine that has been stopped, and is freed afterwards. `trouble` is engine_stop's, or
   * NULL. */
  bool (*finish)(void *context, size_t job, const char *trouble, iterhash_error *error);
  bool (*must_end)(void *context);
  /* After each look at the engines; may be NULL. Setting `busy` keeps an idle loop going. */
  bool (*tick)(void *context, bool *busy, iterhash_error *error);
} supervisor;

/* Until every job stays idle. It leaves no engine running, even after a failure. */
bool supervise(const supervisor *loop, iterhash_error *error);

#endif
