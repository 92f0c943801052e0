#include "fuzz/check/search/attempt.h"

#include <inttypes.h>
#include <string.h>

#include "fuzz/check/harness/draw.h"
#include "fuzz/models/ring.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/memory.h"

#define EARLIER_CALLS 48
#define EARLIER_CALLS_SECONDS 10.0
#define LONGEST_EARLIER_CALL 256
#define LONGEST_REPEATED_CALL                                                                      \
  (2 * DEFAULT_LONGEST) /* a longer one takes seconds, and is made once */

void warn_once(check_result *result, const char *warning) {
  if (!text_list_has(&result->warnings, warning)) text_list_add(&result->warnings, warning);
}

/* True if the failure is no finding, but ends that build's part in the check. */
static bool is_excused(const search *state, build_kind kind, const test_case *tested,
                       const replay *outcome) {
  if (is_advisory(state, kind)) {
    text_list_format(&state->result->warnings,
                     "the result depends on the sign of char: with -f%s, on %" PRIu64
                     " characters, %s. --portable makes this a finding",
                     build_at(kind)->name, case_length(&tested->hash), outcome->failure.detail);
    subject_drop(state->built, kind, "it fails, which is only a warning without --portable");
    return true;
  }
  if (build_at(kind)->emulator == NULL || build_at(kind)->target != NULL ||
      strcmp(outcome->failure.cause, strsignal(SIGILL)) != 0 ||
      !build_asks_for_instructions(state->built->recipe))
    return false;
  subject_drop(state->built, kind, "the -m flags ask for instructions that this processor lacks");
  return true;
}

static void keep(const search *state, build_kind kind, const replay_plan *failed,
                 const replay *outcome) {
  if (is_excused(state, kind, failed->tested, outcome)) return;
  check_result *result = state->result;
  result->has_finding = true;
  result->found_in = kind;
  replay_describe(outcome, &result->found);
  case_copy(failed->tested, &result->found.tested);
  if (failed->earlier != NULL)
    case_copy(failed->earlier, result->found.earlier = allocate(1, sizeof(test_case)));
}

static bool is_settled(const search *state, build_kind kind) {
  return search_is_over(state) || !subject_runs(state->built, kind);
}

static bool try_alone(const search *state, build_kind kind, const test_case *tested,
                      const test_case *earlier, iterhash_error *error) {
  runner *run = &state->built->builds[kind].run;
  run_plan plan = {{tested, earlier, .hang_seconds = run->hang_seconds}, .process = FRESH_PROCESS};
  run_report report;
  bool ok = runner_run(run, &plan, &report, error);
  if (report.result.failed) keep(state, kind, &plan.replayed, &report.result);
  replay_release(&report.result);
  return ok;
}

/* A case that passes alone may fail after another call, if the subject keeps state. */
static bool try_after_other_calls(const search *state, build_kind kind, const test_case *tested,
                                  iterhash_error *error) {
  bool ok = true;
  iterhash_rng rng = {state->plan->seed};
  check_task task = state->plan->task;
  task.longest = smaller(task.longest, task.window + LONGEST_EARLIER_CALL);
  double deadline =
      clock_seconds() + (task.repeatable ? REPEATABLE_SECONDS : EARLIER_CALLS_SECONDS);
  for (size_t i = 0;
       ok && i < EARLIER_CALLS && !is_settled(state, kind) && clock_seconds() < deadline; i++) {
    test_case earlier;
    task_draw(&task, &rng, &earlier);
    ok = try_alone(state, kind, &earlier, NULL, error) &&
         (is_settled(state, kind) || try_alone(state, kind, tested, &earlier, error));
    case_release(&earlier);
  }
  return ok && (is_settled(state, kind) || try_alone(state, kind, tested, tested, error));
}

bool search_confirm(const search *state, build_kind kind, const test_case *tested,
                    bool may_be_harmless, iterhash_error *error) {
  /* The sanitizers say the most about a fault, and the plain build is the one that is shipped. */
  for (build_kind usual = AS_SANITIZED; usual <= AS_PLAIN && usual < kind; usual++)
    if (!is_settled(state, usual) &&
        case_length(&tested->hash) <= state->result->records[usual].affordable &&
        !try_alone(state, usual, tested, NULL, error))
      return false;
  return (is_settled(state, kind) || try_alone(state, kind, tested, NULL, error)) &&
         (is_settled(state, kind) || may_be_harmless ||
          try_after_other_calls(state, kind, tested, error));
}

void search_keep_unconfirmed(const search *state, build_kind kind, const test_case *tested,
                             const char *report) {
  finding *found = &state->result->found;
  state->result->has_finding = found->unconfirmed = true;
  state->result->found_in = kind;
  found->kind = FINDING_CRASH;
  found->cause = text_copy("fails only after many calls");
  found->detail = text_copy("the subject crashed after many other calls");
  text_replace(&found->report, report);
  case_copy(tested, &found->tested);
}

static bool examine(const search *state, build_kind kind, const test_case *tested,
                    const replay *outcome, iterhash_error *error) {
  if (case_length(&tested->hash) > LONGEST_REPEATED_CALL) {
    keep(state, kind, &(replay_plan){.tested = tested}, outcome);
    return true;
  }
  bool was_stopped = outcome->kind == FINDING_HANG || outcome->kind == FINDING_OUT_OF_MEMORY;
  if (!search_confirm(state, kind, tested, was_stopped, error)) return false;
  if (is_settled(state, kind)) return true;
  if (was_stopped) {
    warn_once(
        state->result,
        outcome->kind == FINDING_HANG
            ? "one call was slow among many, but returned in time when replayed"
            : "many calls ran out of memory, though no single one does: the subject may leak");
  } else if (!is_excused(state, kind, tested, outcome)) {
    finding *found = &state->result->found;
    search_keep_unconfirmed(state, kind, tested, outcome->report);
    found->kind = outcome->kind;
    free(found->detail);
    found->detail = text_format("after many other calls, %s", outcome->failure.detail);
  }
  return true;
}

bool search_try(const search *state, build_kind kind, const test_case *tested, bool every_placement,
                double extra_seconds, double *seconds, iterhash_error *error) {
  runner *run = &state->built->builds[kind].run;
  run_plan plan = {{tested, .hang_seconds = run->hang_seconds + extra_seconds},
                   run->has_answered ? ANY_PROCESS : FRESH_IF_CHEAP,
                   every_placement};
  run_report report;
  bool ok = runner_run(run, &plan, &report, error);
  *seconds = report.seconds;
  build_record *record = &state->result->records[kind];
  if (report.suited) {
    record->executions++;
    record->by_gmp += report.by_gmp;
    record->longest = larger(record->longest, case_length(&tested->hash));
  }
  if (ok && report.result.failed) {
    /* It borrows the characters. */
    test_case placed = *tested;
    placed.hash.given.placement = report.placement;
    ok = examine(state, kind, &placed, &report.result, error);
  }
  replay_release(&report.result);
  return ok;
}
