/* Makes a finding's case small, and finds where in it things go wrong. */
#ifndef FUZZ_RUNNING_REPLAY_MINIMIZE_MINIMIZE_H
#define FUZZ_RUNNING_REPLAY_MINIMIZE_MINIMIZE_H

#include "fuzz/running/replay/replayer.h"

typedef struct minimize_budget {
  double seconds;
  size_t runs; /* 0 for no bound. Unlike time, this one gives the same result on any machine */
} minimize_budget;

/* Shrinks the case of a finding that fails as it says, and keeps its kind and cause. GMP confirms
 * the result. False only if the worker could not run. */
bool minimize_finding(replayer *worker, finding *found, minimize_budget budget, double hang_seconds,
                      iterhash_error *error);

/* For a hash case that mismatches: a length at which its prefix fails and one character less
 * passes. It is the least such length unless `bisected` comes back true. */
bool minimize_find_parting(replayer *worker, const finding *found, size_t *length, bool *bisected,
                           iterhash_error *error);

#endif
