/* Gives one case to one build, and turns a failure into a finding that can be replayed. */
#ifndef FUZZ_CHECK_SEARCH_ATTEMPT_H
#define FUZZ_CHECK_SEARCH_ATTEMPT_H

#include "fuzz/check/check.h"

typedef struct search {
  const check_plan *plan;
  subject *built;
  check_result *result;
  double deadline;
} search;

static inline bool search_is_over(const search *state) {
  return state->result->has_finding || *state->plan->interrupted;
}

/* Without --portable, a failure with the other sign of `char` is only worth a warning. */
static inline bool is_advisory(const search *state, build_kind kind) {
  return kind == AS_OTHER_CHAR && !state->plan->portable;
}

/* Each is false only if the subject could not be run. The build may be dropped. */

/* In any process, with `extra_seconds` on top of the usual limit. It is counted, and `seconds` is
 * the time that the subject took. */
bool search_try(const search *state, build_kind kind, const test_case *tested, bool every_placement,
                double extra_seconds, double *seconds, iterhash_error *error);

/* For a case that failed among many others. Makes it the finding if it fails alone or, unless the
 * failure may have been the machine's, after one other call. */
bool search_confirm(const search *state, build_kind kind, const test_case *tested,
                    bool may_be_harmless, iterhash_error *error);

/* For a failure that no replay shows. */
void search_keep_unconfirmed(const search *state, build_kind kind, const test_case *tested,
                             const char *report);

void warn_once(check_result *result, const char *warning);

#endif
