/* The call that --symbol stands for: what each of the function's parameters is for. */
#ifndef FUZZ_CHECK_SUBJECT_ADAPTER_H
#define FUZZ_CHECK_SUBJECT_ADAPTER_H

#include "fuzz/check/harness/task.h"
#include "fuzz/check/subject/guess.h"

/* Gives the roles from the recipe's signature, or else from types and names, and checks that they
 * suit the task. Fits the task to the types: its `longest`, `terminated` and `largest_count`, and
 * its width if that is 0. Without `knows_spec`, the task's parameters only stand in. */
bool adapter_fit(adapter *fitted, const subject_recipe *recipe, bool knows_spec, check_task *task,
                 iterhash_error *error);

/* Both to be freed: a C prototype, and the piece for --call. */
char *adapter_prototype(const adapter *fitted, const char *symbol);
char *adapter_call(const adapter *fitted, const char *symbol, const check_task *task);

#endif
