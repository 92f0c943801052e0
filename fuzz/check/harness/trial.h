/* Puts one case to a subject by each of its routes, and compares. The subject may be in this
 * process or in another. */
#ifndef FUZZ_CHECK_HARNESS_TRIAL_H
#define FUZZ_CHECK_HARNESS_TRIAL_H

#include "fuzz/cases/case/oracle.h"
#include "fuzz/cases/case/results.h"
#include "fuzz/check/calling/invoke.h"
#include "fuzz/check/harness/task.h"

#define CAUSE_WRITES_INPUT "writes to its input"

/* The cause of a wrong value on each route. */
extern const char *const wrong_value_causes[ROUTE_KINDS];

/* A replay has the subject's values where it would have the portable kernel's one-shot call. */
#define SUBJECT_COMPARISON(case_results)                                                           \
  ((case_results).results[ITERHASH_KERNEL_PORTABLE][ROUTE_ONE_SHOT])

/* One call, with all that it needs. */
typedef struct prepared_call {
  invocation asked;
  void *key, *chars;
  wide expected;
} prepared_call;

/* False if the call did not return. */
typedef bool subject_caller(void *context, const prepared_call *call, invocation_result *result);

typedef struct trial {
  const check_task *task;
  oracle judge;
  bool every_placement; /* and not the case's alone */
  subject_caller *caller;
  void *context;
  /* What it found. */
  bool by_gmp;
  comparison compared; /* the one that differed, or else the first */
  verdict failure;
  enum iterhash_route route; /* of the last call */
  placement_kind placement;
} trial;

typedef enum trial_ending {
  TRIAL_PASSED,
  TRIAL_UNSUITED, /* no route takes this case, such as one with a zero for a C string */
  TRIAL_FAILED,
  TRIAL_UNANSWERED
} trial_ending;

trial_ending trial_perform(trial *run, const test_case *tested);

/* The call that a route makes for a case; false if it makes none. Release it either way. */
bool trial_prepare(const check_task *task, const test_case *tested, enum iterhash_route taken,
                   bool by_gmp, prepared_call *call);
void prepared_call_release(prepared_call *call);

wide value_of_result(const invocation_result *result, bool is_wide);

#endif
