#include "fuzz/cases/case/results.h"

#include <stdio.h>

const char *route_name(route taken) {
  static const char *const names[ROUTE_COUNT] = {"one-shot", "stream",    "short pieces", "batch",
                                                 "checked",  "unchecked", "join",         "roll"};
  return names[taken];
}

bool comparison_differs(const comparison *compared) {
  return compared->expected.status != compared->actual.status ||
         !wide_equals(compared->expected.value, compared->actual.value);
}

void results_record(case_results *results, route taken, size_t string, outcome expected,
                    outcome actual) {
  comparison *kept = &results->results[results->kernel][taken];
  comparison latest = {true, string, expected, actual};
  if (!kept->made || (!comparison_differs(kept) && comparison_differs(&latest))) *kept = latest;
}

static bool describe_difference(const case_results *results, const char *topic, verdict *failure) {
  const comparison *wrong = &results->results[results->kernel][results->failed_route];
  char cause[sizeof failure->cause], actual[OUTCOME_TEXT_SIZE], expected[OUTCOME_TEXT_SIZE];
  char string[48] = "";
  snprintf(cause, sizeof cause, "%s %s %s", topic, iterhash_kernel_name(results->kernel),
           route_name(results->failed_route));
  outcome_format(wrong->actual, actual);
  outcome_format(wrong->expected, expected);
  if (results->failed_route == ROUTE_BATCH)
    snprintf(string, sizeof string, " for string %zu", wrong->string);
  return verdict_fail(failure, cause, "%s gives %s%s, and the reference %s", cause, actual, string,
                      expected);
}

bool results_judge(case_results *results, const char *topic, verdict *failure) {
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    for (route taken = 0; taken < ROUTE_COUNT; taken++) {
      if (!comparison_differs(&results->results[kernel][taken])) continue;
      results->kernel = kernel;
      results->failed_route = taken;
      return describe_difference(results, topic, failure);
    }
  }
  results->kernel = ITERHASH_KERNEL_PORTABLE;
  return true;
}
