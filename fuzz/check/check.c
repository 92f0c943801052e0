#include "fuzz/check/check.h"

#include "fuzz/check/diagnose/diagnose.h"
#include "fuzz/check/search.h"
#include "fuzz/check/standalone.h"
#include "fuzz/running/replay/minimize/minimize.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define MINIMIZE_SECONDS 3.0
#define MINIMIZE_HANG_SECONDS 1.5
#define REPEATABLE_MINIMIZE_RUNS 120

static void announce_subject(const check_plan *plan, const subject *built) {
  AUTO_FREE char *signature = adapter_signature(&built->fitted);
  AUTO_FREE char *line = text_format("fuzzing %s(%s) for up to %g s, with --seed %u",
                                     plan->recipe.symbol, signature, plan->seconds, plan->seed);
  plan->announce(line);
}

static bool find_failure(check_plan *plan, subject *built, check_result *result,
                         iterhash_error *error) {
  announce_subject(plan, built);
  double start = clock_seconds();
  bool ok = search_measure(plan, built, result, error) &&
            (result->has_finding || *plan->interrupted ||
             search_with_engines(plan, built, start + plan->seconds, result, error));
  result->seconds = clock_seconds() - start;
  result->longest = plan->task.longest;
  return ok;
}

static bool explain(const check_plan *plan, subject *built, check_result *result,
                    iterhash_error *error) {
  finding *found = &result->found;
  if (found->unconfirmed || *plan->interrupted) return true;
  plan->announce("minimizing and diagnosing a finding");
  minimize_budget budget = {.seconds = found->kind == FINDING_HANG ? MINIMIZE_HANG_SECONDS
                                                                   : MINIMIZE_SECONDS};
  if (plan->task.repeatable)
    budget = (minimize_budget){REPEATABLE_SECONDS, REPEATABLE_MINIMIZE_RUNS};
  return minimize_finding(built->worker, found, budget, result->hang_seconds, error) &&
         diagnose(built->worker, &plan->task, result->hang_seconds, found, error);
}

/* The finding is saved as it stands even if it could not be explained. */
static bool report(const check_plan *plan, subject *built, check_result *result,
                   iterhash_error *error) {
  finding *found = &result->found;
  found->target = text_copy("check");
  subject_recipe_copy(&plan->recipe, &found->subject);
  iterhash_error problem;
  if (!explain(plan, built, result, &problem)) text_list_add(&result->warnings, problem.message);
  if (!folder_create(plan->out, error)) return false;
  result->file = finding_unused_path(plan->out, found);
  return finding_write(result->file, found, error) &&
         (found->unconfirmed || standalone_write(built, result, error));
}

bool check_run(check_plan *plan, check_result *result, iterhash_error *error) {
  *result = (check_result){0};
  plan->recipe.key = plan->task.params.open;
  plan->task.repeatable = plan->max_executions != 0;
  subject built;
  bool ok = subject_build(&built, &plan->recipe, plan->engines, &plan->task, error);
  if (!ok) finding_set_text(&result->compiler_output, built.clang.output);
  ok = ok && find_failure(plan, &built, result, error) &&
       (!result->has_finding || report(plan, &built, result, error));
  subject_release(&built);
  return ok;
}

void check_result_release(check_result *result) {
  text_list_release(&result->warnings);
  finding_release(&result->found);
  free(result->compiler_output);
  free(result->file);
  free(result->test_file);
  free(result->test_command);
  *result = (check_result){0};
}
