/* Calls the user's function through its adapter, and compares the result. */
#ifndef FUZZ_CHECK_HARNESS_CALL_H
#define FUZZ_CHECK_HARNESS_CALL_H

#include "fuzz/running/replay/worker/protocol.h"

#define CAUSE_WRONG_VALUE "wrong value"
#define CAUSE_WRITES_INPUT "writes to its input"

/* The values go where the results have those of the portable kernel's one-shot call. */
#define SUBJECT_COMPARISON(case_results)                                                           \
  ((case_results).results[ITERHASH_KERNEL_PORTABLE][ROUTE_ONE_SHOT])

/* True if it passes. So does a string with a zero in it, where the subject could not be given one.
 */
bool call_subject(const test_case *tested, const worker_request *request, worker_reply *reply);

#endif
