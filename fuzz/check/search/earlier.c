#include "fuzz/check/search/earlier.h"

#include <string.h>

#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

static bool suits(const check_task *task, const test_case *tested) {
  const field_case *field = &tested->field;
  if (tested->kind != task->kind) return false;
  if (tested->kind == CASE_FIELD)
    return field->op == task->op && field->field.p == task->field.p &&
           field->field.poly == task->field.poly && field->field.bits == task->field.bits &&
           field->unreduced == task->unreduced;
  iterhash_params opened = tested->hash.params;
  opened.open = task->params.open;
  AUTO_FREE char *was = text_of_params(&opened);
  AUTO_FREE char *is = text_of_params(&task->params);
  return strcmp(was, is) == 0 && tested->hash.width == task->width &&
         case_has_hash(&tested->hash) && case_length(&tested->hash) <= task->longest &&
         tested->hash.given.join.size <= task->longest_join;
}

static bool replay_everywhere(const search *state, finding *found, const char *path,
                              iterhash_error *error) {
  check_result *result = state->result;
  for (build_kind kind = 0; kind < BUILD_KINDS && !search_is_over(state); kind++) {
    bool is_own =
        found->subject.build != NULL && strcmp(found->subject.build, build_at(kind)->name) == 0;
    if (!subject_runs(state->built, kind) || is_advisory(state, kind) ||
        (!is_own && kind > AS_PLAIN && kind != AS_PROGRAM) ||
        (!is_own && found->tested.hash.given.length > DEFAULT_LONGEST))
      continue;
    runner *run = &state->built->builds[kind].run;
    run_plan plan = {replay_plan_of(found, run->hang_seconds), FRESH_PROCESS, kind != AS_PROGRAM};
    run_report report;
    if (!runner_run(run, &plan, &report, error)) return false;
    result->records[kind].executions++;
    result->records[kind].by_gmp += report.by_gmp;
    if (report.result.failed) {
      if (!replay_matches(&report.result, found)) text_list_release(&found->diagnoses);
      replay_describe(&report.result, found);
      result->has_finding = true;
      result->found = *found;
      result->found_in = kind;
      result->file = text_copy(path);
      *found = (finding){0};
    }
    replay_release(&report.result);
  }
  if (!search_is_over(state) && !found->unconfirmed) text_list_add(&result->fixed, path);
  return true;
}

bool search_earlier_findings(const search *state, iterhash_error *error) {
  const check_task *task = &state->plan->task;
  text_list paths = {0};
  bool ok =
      state->plan->earlier == NULL || folder_list_if_there(state->plan->earlier, &paths, error);
  for (size_t i = 0; ok && i < paths.count && !search_is_over(state); i++) {
    finding found;
    if (!text_ends_with(paths.items[i], ".json") ||
        !(ok = finding_read(paths.items[i], &found, error)))
      continue;
    if (suits(task, &found.tested) && (found.earlier == NULL || suits(task, found.earlier))) {
      ok = replay_everywhere(state, &found, paths.items[i], error);
    } else {
      text_list_format(&state->result->warnings,
                       "%s is about another function, and was not replayed", paths.items[i]);
    }
    finding_release(&found);
  }
  text_list_release(&paths);
  return ok;
}
