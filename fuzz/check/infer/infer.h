/* Works out which function a subject computes, from its answers. */
#ifndef FUZZ_CHECK_INFER_INFER_H
#define FUZZ_CHECK_INFER_INFER_H

#include "fuzz/check/check.h"

/* Before the subject is built: gives the task parameters that only stand in. */
bool infer_stand_in(check_plan *plan, iterhash_error *error);

/* Replaces them, and sets the plan's `spec` and the result's `likeness`. False if no spec fits. */
bool infer_spec(check_plan *plan, subject *built, check_result *result, iterhash_error *error);

#endif
