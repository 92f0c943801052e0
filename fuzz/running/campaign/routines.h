/* A campaign's enumeration of the core's routines. It runs beside the engines, in the build that is
 * shipped, which is far faster than the sanitized ones and which no engine tests. */
#ifndef FUZZ_RUNNING_CAMPAIGN_ROUTINES_H
#define FUZZ_RUNNING_CAMPAIGN_ROUTINES_H

#include "fuzz/cases/decode/enumeration.h"
#include "fuzz/running/campaign/findings.h"
#include "fuzz/support/process.h"

/* Zeroed, it has no cases and is finished. */
typedef struct routine_run {
  const fuzz_target *target; /* to which its findings are put down */
  enumeration cases;
  process child;
  int output;
  size_t first;     /* the case that the child started at */
  size_t done;      /* every case before this one was run, unless its routine had failed */
  size_t *failures; /* by routine: the case that failed, or SIZE_MAX */
  bool met_hang;
} routine_run;

void routines_start(routine_run *run, const fuzz_target *target, uint64_t seed);
void routines_release(routine_run *run);

static inline bool routines_are_finished(const routine_run *run) {
  return run->met_hang || run->done == run->cases.case_count;
}

/* Starts the work, or sees how far it is. A routine that fails gives a finding and gets no more
 * cases. A hang ends the work, as each further one would take 20 s more. False if the work cannot
 * go on. */
bool routines_poll(routine_run *run, findings *kept, iterhash_error *error);

/* By routine, by each kernel that has its own code for it, and by width: how many classes of length
 * passed. */
json_t *routines_to_json(const routine_run *run);

#endif
