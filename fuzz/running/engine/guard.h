/* Runs an engine under a guardian process that cleans up after it, even if this one is killed.
 * A process group is not enough: AFL++'s fork server starts a session of its own, and its System V
 * shared memory outlives every process. */
#ifndef FUZZ_RUNNING_ENGINE_GUARD_H
#define FUZZ_RUNNING_ENGINE_GUARD_H

#include "fuzz/support/process.h"

#define GUARD_LOG_SIZE ((size_t)1 << 16)

typedef struct guard_plan {
  process_plan engine;
  int stop_signal;          /* asks the engine to end; SIGKILL follows */
  uint64_t worker_limit_mb; /* a process below the engine that grows past this is aborted; or 0 */
} guard_plan;

typedef struct guard {
  process guardian;
  struct guard_record *record; /* shared with the guardian */
} guard;

/* If this process dies, the guardian also removes the engine's working folder. */
bool guard_start(const guard_plan *plan, guard *started, iterhash_error *error);

/* True once the engine and all that it started are gone. */
bool guard_ended(guard *running);
void guard_stop(guard *running);

/* The engine's status from waitpid, once it has ended. */
int guard_status(const guard *ended);

/* The last GUARD_LOG_SIZE bytes of the engine's output, to be freed. The log is never on disk. */
char *guard_log(const guard *running);

void guard_release(guard *ended);

#endif
