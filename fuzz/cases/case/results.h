/* What each kernel made of one case, beside what it should have. The one place that compares. */
#ifndef FUZZ_CASES_CASE_RESULTS_H
#define FUZZ_CASES_CASE_RESULTS_H

#include "fuzz/cases/case/any_hash.h"
#include "fuzz/cases/case/verdict.h"

/* The ways into the core. */
typedef enum route {
  ROUTE_ONE_SHOT,
  ROUTE_STREAM,
  ROUTE_PIECES, /* a stream of pieces too short for any block: the first oracle for long strings */
  ROUTE_BATCH,
  ROUTE_CHECKED, /* iterhash_field_apply */
  ROUTE_UNCHECKED,
  ROUTE_JOIN, /* of the parts on either side of the one cut */
  ROUTE_ROLL, /* a window as long as the string, from one character earlier */
  ROUTE_COUNT
} route;

const char *route_name(route taken);

typedef struct comparison {
  bool made;
  size_t string; /* the index in the batch */
  outcome expected, actual;
} comparison;

bool comparison_differs(const comparison *compared);

/* Plain data, so that it can lie in memory that outlives a crash. Starts zeroed. */
typedef struct case_results {
  iterhash_kernel kernel; /* the one that is running; at the end, the first that differed */
  route failed_route;
  volatile bool in_reference; /* GMP is at work, which on a long string is no sign of a hang */
  comparison results[ITERHASH_KERNEL_COUNT][ROUTE_COUNT]; /* in each, the first that differed */
} case_results;

void results_record(case_results *results, route taken, size_t string, outcome expected,
                    outcome actual);

/* True if nothing differed. `topic` names the family or operation in the cause. */
bool results_judge(case_results *results, const char *topic, verdict *failure);

#endif
