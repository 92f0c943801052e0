/* The search for a case on which a subject fails. */
#ifndef FUZZ_CHECK_SEARCH_SEARCH_H
#define FUZZ_CHECK_SEARCH_SEARCH_H

#include "fuzz/check/check.h"

/* Fills in the result, with a finding as it was met. False only if it could not run. */
bool search_for_failure(const check_plan *plan, subject *built, double deadline,
                        check_result *result, iterhash_error *error);

#endif
