#include "fuzz/check/search.h"

#include "fuzz/support/clock.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define POLL_SECONDS 0.02
#define START_SECONDS 60.0
#define STALL_SECONDS 0.5
#define EARLIER_CALLS 48
#define LONGEST_EARLIER_CALL 256
#define NOTES_LIMIT ((size_t)1 << 24)

typedef struct search {
  const check_plan *plan;
  subject *built;
  check_result *result;
  char *task_file, *notes_file;
  engine_run *runs[ENGINE_COUNT];
  uint64_t executions[ENGINE_COUNT];
  uint32_t starts;
} search;

static bool start_engine(search *state, engine_kind kind, iterhash_error *error) {
  const check_plan *plan = state->plan;
  AUTO_FREE char *scratch = text_format("%s/run-%u", state->built->clang.scratch, state->starts);
  uint32_t seed = plan->seed + state->starts++;
  engine_plan run = {.kind = kind,
                     .program = state->built->programs[kind],
                     .scratch = scratch,
                     .max_input = TASK_MAX_INPUT,
                     .seed = seed == 0 ? 1 : seed,
                     .hang_seconds = (uint32_t)(state->result->hang_seconds + 0.999)};
  if (plan->max_executions != 0)
    run.max_executions = plan->max_executions - state->executions[kind];
  text_list_format(&run.environment, TASK_VARIABLE "=%s", state->task_file);
  text_list_format(&run.environment, NOTES_VARIABLE "=%s", state->notes_file);
  text_list_add(&run.environment, WORKER_VARIABLE);
  /* The compiler's flags say which undefined behaviour is fatal. */
  text_list_add(&run.environment, "UBSAN_OPTIONS=halt_on_error=0:abort_on_error=1:symbolize=0");
  state->runs[kind] = engine_start(&run, error);
  text_list_release(&run.environment);
  return state->runs[kind] != NULL;
}

static void warn_once(check_result *result, const char *warning) {
  if (!text_list_has(&result->warnings, warning)) text_list_add(&result->warnings, warning);
}

static void read_notes(const search *state) {
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  if (!file_read(state->notes_file, NOTES_LIMIT, &bytes, &size, NULL)) return;
  check_result *result = state->result;
  char *rest = NULL;
  for (char *line = strtok_r((char *)bytes, "\n", &rest); line != NULL;
       line = strtok_r(NULL, "\n", &rest)) {
    if (text_starts_with(line, NOTE_FAILURE) && result->found.unconfirmed) {
      free(result->found.detail);
      result->found.detail = text_format("after many other calls, %s", line + strlen(NOTE_FAILURE));
      result->found.kind = FINDING_MISMATCH;
    } else if (text_starts_with(line, NOTE_WARNING) && result->found.kind != FINDING_CRASH) {
      AUTO_FREE char *warning =
          text_format("undefined behaviour at %s", line + strlen(NOTE_WARNING));
      warn_once(result, warning);
    }
  }
}

/* Makes the case the finding if it fails, with the earlier call if there is one. */
static bool try_replay(const search *state, const test_case *tested, const test_case *earlier,
                       iterhash_error *error) {
  check_result *result = state->result;
  replay_plan run = {.tested = tested,
                     .earlier = earlier,
                     .key = state->plan->recipe.key,
                     .hang_seconds = result->hang_seconds};
  replay outcome;
  bool ok = replayer_run(state->built->worker, &run, &outcome, error);
  if (outcome.failed) {
    result->has_finding = true;
    replay_describe(&outcome, &result->found);
    case_copy(tested, &result->found.tested);
    if (earlier != NULL) case_copy(earlier, result->found.earlier = allocate(1, sizeof(test_case)));
  }
  replay_release(&outcome);
  return ok;
}

/* A case that passes alone may fail after another call, if the subject keeps state. */
static bool try_after_other_calls(const search *state, const test_case *tested,
                                  iterhash_error *error) {
  bool ok = true;
  iterhash_rng rng = {state->plan->seed};
  for (size_t i = 0; ok && i < EARLIER_CALLS && !state->result->has_finding; i++) {
    test_case earlier;
    task_draw(&state->plan->task, &rng, &earlier);
    if (earlier.hash.count > LONGEST_EARLIER_CALL) earlier.hash.count = LONGEST_EARLIER_CALL;
    ok = try_replay(state, &earlier, NULL, error) &&
         (state->result->has_finding || try_replay(state, tested, &earlier, error));
    case_release(&earlier);
  }
  return ok && (state->result->has_finding || try_replay(state, tested, tested, error));
}

static void keep_unconfirmed(const search *state, engine_kind kind, const test_case *tested) {
  finding *found = &state->result->found;
  state->result->has_finding = found->unconfirmed = true;
  found->kind = FINDING_CRASH;
  found->cause = text_copy("fails only after many calls");
  found->detail = text_copy("the subject crashed after many other calls");
  finding_set_text(&found->report, engine_log(state->runs[kind]));
  case_copy(tested, &found->tested);
}

/* The engines go by the wall clock and by all the memory that earlier calls left behind. */
static const char *excuse_for(const char *path, const char *log) {
  const char *name = path_name(path);
  if (text_starts_with(name, "timeout-") || strstr(path, "/hangs/") != NULL ||
      strstr(log, "results in a timeout") != NULL)
    return "one call was slow in the engine, but returned in time when replayed";
  if (text_starts_with(name, "oom-"))
    return "the engine ran out of memory, though no single call does: the subject may leak";
  return NULL;
}

static bool examine(search *state, engine_kind kind, const char *path, iterhash_error *error) {
  uint8_t data[TASK_MAX_INPUT];
  size_t size = 0;
  if (!engine_read_seed(path, sizeof data, data, &size, error)) return false;
  test_case tested;
  task_decode(&state->plan->task, data, size, &tested);
  check_result *result = state->result;
  const char *excuse = excuse_for(path, engine_log(state->runs[kind]));
  bool ok = try_replay(state, &tested, NULL, error);
  if (ok && !result->has_finding && excuse != NULL) {
    warn_once(result, excuse);
  } else if (ok && !result->has_finding) {
    ok = try_after_other_calls(state, &tested, error);
    if (ok && !result->has_finding) keep_unconfirmed(state, kind, &tested);
  }
  if (result->has_finding) finding_set_text(&result->found.engine, engine_name(kind));
  case_release(&tested);
  return ok;
}

/* `failed` says whether the engine had stopped at an input. */
static bool stop_engine(search *state, engine_kind kind, bool *failed, iterhash_error *error) {
  check_result *result = state->result;
  engine_progress progress;
  /* An engine that was cut short by the other's finding need not have run anything. */
  bool ok = engine_stop(state->runs[kind], &progress, error) || result->has_finding ||
            *state->plan->interrupted;
  state->executions[kind] += progress.counts.executions;
  result->executions += progress.counts.executions;
  text_list paths = {0};
  engine_failing_inputs(state->runs[kind], &paths);
  *failed = paths.count != 0;
  for (size_t i = 0; ok && i < paths.count && !result->has_finding; i++)
    ok = examine(state, kind, paths.items[i], error);
  text_list_release(&paths);
  engine_free(state->runs[kind]);
  state->runs[kind] = NULL;
  return ok;
}

/* The deadline waits for an engine that is still starting, or inside what may be a hang. */
static bool may_go_on(const search *state, const engine_progress *progress, double deadline) {
  double late = clock_seconds() - deadline;
  if (!progress->running || state->result->has_finding || *state->plan->interrupted) return false;
  if (progress->counts.executions == 0) return late < START_SECONDS;
  return late < 0 ||
         (progress->stalled_seconds > STALL_SECONDS && late < 2 * state->result->hang_seconds + 1);
}

static bool tend_engine(search *state, engine_kind kind, double deadline, iterhash_error *error) {
  engine_progress progress;
  engine_poll(state->runs[kind], &progress);
  if (may_go_on(state, &progress, deadline)) return true;
  bool failed = false;
  if (!stop_engine(state, kind, &failed, error)) return false;
  uint64_t bound = state->plan->max_executions;
  bool restart = failed && !state->result->has_finding && clock_seconds() < deadline &&
                 (bound == 0 || state->executions[kind] < bound);
  return !restart || start_engine(state, kind, error);
}

bool search_with_engines(const check_plan *plan, subject *built, double deadline,
                         check_result *result, iterhash_error *error) {
  AUTO_FREE char *task_file = compiler_path(&built->clang, "task");
  AUTO_FREE char *notes_file = compiler_path(&built->clang, "notes");
  search state = {plan, built, result, task_file, notes_file, .starts = 0};
  bool ok = task_write(task_file, &plan->task, error);
  for (engine_kind kind = 0; ok && kind < ENGINE_COUNT; kind++)
    if (built->programs[kind] != NULL) ok = start_engine(&state, kind, error);
  for (bool any_runs = true; ok && any_runs;) {
    clock_sleep(POLL_SECONDS);
    any_runs = false;
    for (engine_kind kind = 0; ok && kind < ENGINE_COUNT; kind++) {
      if (state.runs[kind] != NULL) ok = tend_engine(&state, kind, deadline, error);
      any_runs |= state.runs[kind] != NULL;
    }
  }
  for (engine_kind kind = 0; kind < ENGINE_COUNT; kind++) engine_free(state.runs[kind]);
  read_notes(&state);
  return ok;
}
