/* Exact probabilities with no shortcut: every key that the core accepts, every string hashed from
 * its start, and every choice of strings. */
#ifndef TESTS_REFERENCE_NAIVE_H
#define TESTS_REFERENCE_NAIVE_H

#include "reference/exact/exact.h"

/* Asserts that the result's probability is the worst, and that its witness reaches it. */
void assert_naive_agrees(const exact_query *query, const exact_result *result);

#endif
