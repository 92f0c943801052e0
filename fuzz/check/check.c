#include "fuzz/check/check.h"

#include <inttypes.h>
#include <math.h>

#include "fuzz/check/coverage/summary.h"
#include "fuzz/check/diagnose/diagnose.h"
#include "fuzz/check/harness/expected.h"
#include "fuzz/check/infer/infer.h"
#include "fuzz/check/runner/lines.h"
#include "fuzz/check/saving/pieces_file.h"
#include "fuzz/check/saving/standalone.h"
#include "fuzz/check/search/search.h"
#include "fuzz/models/model.h"
#include "fuzz/running/replay/minimize/minimize.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/params.h"

#define MINIMIZE_SECONDS 3.0
#define MINIMIZE_HANG_SECONDS 1.5
#define REPEATABLE_MINIMIZE_RUNS 120
/* What building takes beyond this comes off the search, up to a share of it. */
#define FREE_BUILD_SECONDS 0.7
#define MOST_SHARE_FOR_BUILDING 0.25

static bool check_routes(const check_plan *plan, iterhash_error *error) {
  const check_task *task = &plan->task;
  const char *family = iterhash_family_at(task->params.family)->name;
  const bool needs_joins = task_has(task, ITERHASH_BY_COMBINE) ||
                           (task_has(task, ITERHASH_BY_RUNNING) && is_digest(&task->params));
  iterhash_params keyed = params_drawn(&task->params, 1);
  wide joined;
  bool joins = needs_joins && expected_join(&keyed, &(hash_join){.size = JOIN_LEAST_SIZE}, &joined);
  bool rolls =
      !is_digest(&keyed) && (is_open(&task->params, ITERHASH_PARAM_T) || expected_to_roll(&keyed));
  iterhash_params_release(&keyed);
  if (needs_joins && !joins)
    return FAILURE(
        error, "%s cannot be tested: in %s, the hashes of two strings do not tell the hash of both",
        task_has(task, ITERHASH_BY_COMBINE) ? "--combine" : "--running", family);
  if (task_has(task, ITERHASH_BY_ROLL) && !rolls)
    return FAILURE(error, "--roll cannot be tested: no window of this %s can roll", family);
  return task->window == 0 || task->window < task->longest ||
         FAILURE(error,
                 "a window of %" PRIu64 " cannot roll in strings of up to %" PRIu64 " characters",
                 task->window, task->longest);
}

static bool limit_lengths(check_plan *plan, check_result *result, iterhash_error *error) {
  check_task *task = &plan->task;
  const uint64_t char_size = task->width / 8, asked = plan->max_length;
  const bool only_joins = task->routes == 1U << ITERHASH_BY_COMBINE;
  task->longest_join = asked != 0 ? asked : INT64_MAX;
  task->longest =
      smaller(smaller(task->longest, iterhash_params_max_length(&task->params)),
              asked != 0 && !only_joins ? asked : smaller(task->longest_join, DEFAULT_LONGEST));
  if (plan->recipe.program.count != 0)
    task->longest = smaller(task->longest, LINE_MAX_BYTES / char_size);
  if (task->longest > CASE_MAX_BYTES / char_size)
    return FAILURE(error, "--max-length is at most %" PRIu64 " for characters of %" PRIu32 " bits",
                   CASE_MAX_BYTES / char_size, task->width);
  if (asked > task->longest && !only_joins)
    text_list_format(&result->warnings,
                     "this subject cannot be given more than %" PRIu64 " characters",
                     task->longest);
  return check_routes(plan, error);
}

static bool build(check_plan *plan, subject *built, check_result *result, iterhash_error *error) {
  check_task *task = &plan->task;
  const bool knows_spec = plan->spec != NULL, is_program = plan->recipe.program.count != 0;
  if (!subject_open(built, &plan->recipe, error) || (!knows_spec && !infer_stand_in(plan, error)))
    return false;
  task->routes = 1U << ITERHASH_BY_CALL;
  if (is_program && task->width == 0) task->width = task->kind == CASE_HASH ? 8 : 64;
  if (!is_program &&
      !calling_source_make(&built->clang, &plan->pieces, knows_spec, task, &built->source, error))
    return false;
  if ((task->unreduced & UNREDUCED_IN) != 0 && task->width < task->field.bits)
    return FAILURE(error, "a word of %" PRIu32 " bits cannot hold the field's elements",
                   task->width);
  if (knows_spec && task->kind == CASE_HASH && !limit_lengths(plan, result, error)) return false;
  build_wishes wishes = {plan->portable ? PORTABLE_BUILDS : (2U << AS_OTHER_CHAR) - 1,
                         1U << AS_SANITIZED | (uint32_t)plan->needs_plain << AS_PLAIN,
                         plan->engines, true};
  if (!subject_make(built, task, wishes, error)) return false;
  for (build_kind kind = 0; kind < BUILD_KINDS; kind++)
    if (built->builds[kind].absence != NULL && (kind != AS_OTHER_CHAR || plan->portable))
      text_list_format(&result->warnings, "the build %s was not run: %s", build_at(kind)->name,
                       built->builds[kind].absence);
  return knows_spec ||
         (infer_spec(plan, built, result, error) && limit_lengths(plan, result, error));
}

static void announce_subject(const check_plan *plan, const subject *built,
                             const check_result *result) {
  if (result->likeness != NULL) {
    AUTO_FREE char *line = text_format("it computes %s", result->likeness);
    plan->announce(line);
  }
  const char *name = built->source.call != NULL ? built->source.call : "the subject";
  AUTO_FREE char *line =
      text_format("fuzzing %s for up to %g s, with --seed %u", name, plan->seconds, plan->seed);
  plan->announce(line);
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
  const runner *run = &built->builds[result->found_in].run;
  check_task task = plan->task;
  task.longest = result->records[result->found_in].affordable;
  return minimize_finding(run->worker, found, budget, run->hang_seconds, error) &&
         diagnose(built, result->found_in, &task, found, error);
}

static void remember_subject(const check_plan *plan, check_result *result) {
  const check_task *task = &plan->task;
  subject_recipe *recipe = &result->found.subject;
  subject_recipe_copy(&plan->recipe, recipe);
  text_replace(&recipe->build, build_at(result->found_in)->name);
  for (uint32_t taken = 0; taken < ROUTE_KINDS; taken++)
    if (task_has(task, taken)) text_list_add(&recipe->routes, call_route_names[taken]);
  recipe->terminated = task->terminated;
  recipe->window = task->window;
  recipe->block = task->block;
  recipe->key = task->params.open;
}

/* The finding is saved as it stands even if it could not be explained. */
static bool report(const check_plan *plan, subject *built, check_result *result,
                   iterhash_error *error) {
  finding *found = &result->found;
  found->target = text_copy("check");
  remember_subject(plan, result);
  iterhash_error problem;
  if (!explain(plan, built, result, &problem)) text_list_add(&result->warnings, problem.message);
  if (!folder_create(plan->out, error)) return false;
  result->file = finding_unused_path(plan->out, found);
  return pieces_file_write(result->file, &built->source, found, error) &&
         finding_write(result->file, found, error) &&
         (found->unconfirmed || standalone_write(&plan->task, built, result, error));
}

bool check_run(check_plan *plan, check_result *result, iterhash_error *error) {
  *result = (check_result){0};
  plan->task.repeatable = plan->max_executions != 0;
  plan->task.longest = plan->task.largest_count = UINT64_MAX;
  subject built;
  const double began = clock_seconds();
  bool ok = build(plan, &built, result, error);
  if (!ok) text_replace(&result->compiler_output, built.clang.output);
  if (ok) {
    announce_subject(plan, &built, result);
    const double start = clock_seconds(), lost = fmin(fmax(0, start - began - FREE_BUILD_SECONDS),
                                                      MOST_SHARE_FOR_BUILDING * plan->seconds);
    ok = search_for_failure(plan, &built, start + plan->seconds - lost, result, error);
    result->seconds = clock_seconds() - start;
  }
  if (ok) coverage_summarize(plan, &built, result);
  ok = ok && (!result->has_finding || result->file != NULL || report(plan, &built, result, error));
  subject_release(&built);
  return ok;
}

void check_result_release(check_result *result) {
  text_list_release(&result->warnings);
  text_list_release(&result->fixed);
  json_decref(result->coverage);
  finding_release(&result->found);
  char *const texts[] = {result->likeness, result->compiler_output, result->file, result->test_file,
                         result->test_command};
  for (size_t i = 0; i < COUNT_OF(texts); i++) free(texts[i]);
  *result = (check_result){0};
}
