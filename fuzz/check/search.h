/* The search for a case on which a subject fails. */
#ifndef FUZZ_CHECK_SEARCH_H
#define FUZZ_CHECK_SEARCH_H

#include "fuzz/check/check.h"

/* Both fill in the result, with a finding as it was met, and are false only if they could not run.
 *
 * The first times the subject on longer and longer strings. That tells a hang from mere slowness,
 * and lowers the task's `longest` if one call would take too long. */
bool search_measure(check_plan *plan, subject *built, check_result *result, iterhash_error *error);
bool search_with_engines(const check_plan *plan, subject *built, double deadline,
                         check_result *result, iterhash_error *error);

#endif
