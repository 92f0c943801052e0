/* From the options of `check` to its plan. */
#ifndef CLI_CHECKING_PLAN_H
#define CLI_CHECKING_PLAN_H

#include "cli/command.h"
#include "fuzz/check/check.h"

#define DEFAULT_FINDINGS "iterhash-findings"

/* It borrows from the arguments, and has no hooks yet. Release it even after a failure. */
bool check_plan_read(const cli_args *args, check_plan *plan, iterhash_error *error);
void check_plan_release(check_plan *plan);

#endif
