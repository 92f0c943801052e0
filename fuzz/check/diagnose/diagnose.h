/* Guesses why a subject fails, and keeps only the guesses that further cases bear out. */
#ifndef FUZZ_CHECK_DIAGNOSE_DIAGNOSE_H
#define FUZZ_CHECK_DIAGNOSE_DIAGNOSE_H

#include "fuzz/check/harness/task.h"
#include "fuzz/running/replay/replayer.h"

/* Adds to the finding's diagnoses, in a few seconds at most. False only if the worker could not
 * run. */
bool diagnose(replayer *worker, const check_task *task, double hang_seconds, finding *found,
              iterhash_error *error);

#endif
