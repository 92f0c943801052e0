#include "fuzz/check/search.h"

#include "fuzz/running/engine/supervisor.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define EARLIER_CALLS 48
#define LONGEST_EARLIER_CALL 256
#define NOTES_LIMIT ((size_t)1 << 24)

typedef struct search {
  const check_plan *plan;
  subject *built;
  check_result *result;
  char *task_file, *notes_file;
  double deadline;
  uint32_t to_start; /* a mask of 1 << engine_kind */
  engine_job jobs[ENGINE_COUNT];
  uint64_t executions[ENGINE_COUNT];
  uint32_t starts;
} search;

static bool start_engine(void *context, size_t kind, iterhash_error *error) {
  search *state = context;
  if ((state->to_start >> kind & 1) == 0) return true;
  state->to_start ^= 1U << kind;
  const check_plan *plan = state->plan;
  AUTO_FREE char *scratch = text_format("%s/run-%u", state->built->clang.scratch, state->starts);
  uint32_t seed = plan->seed + state->starts++;
  engine_plan run = {.kind = (engine_kind)kind,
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
  state->jobs[kind] = (engine_job){.run = engine_start(&run, error),
                                   .deadline = state->deadline,
                                   .hang_seconds = run.hang_seconds};
  text_list_release(&run.environment);
  return state->jobs[kind].run != NULL;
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
  finding_set_text(&found->report, engine_log(state->jobs[kind].run));
  case_copy(tested, &found->tested);
}

/* The engines go by the wall clock and by all the memory that earlier calls left behind. */
static const char *harmless_cause(const char *path, const char *log) {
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
  const char *harmless = harmless_cause(path, engine_log(state->jobs[kind].run));
  bool ok = try_replay(state, &tested, NULL, error);
  if (ok && !result->has_finding && harmless != NULL) {
    warn_once(result, harmless);
  } else if (ok && !result->has_finding) {
    ok = try_after_other_calls(state, &tested, error);
    if (ok && !result->has_finding) keep_unconfirmed(state, kind, &tested);
  }
  if (result->has_finding) finding_set_text(&result->found.engine, engine_name(kind));
  case_release(&tested);
  return ok;
}

static bool must_end(void *context) {
  const search *state = context;
  return state->result->has_finding || *state->plan->interrupted;
}

static bool finish_engine(void *context, size_t kind, const char *trouble, iterhash_error *error) {
  search *state = context;
  const engine_job *job = &state->jobs[kind];
  /* An engine that was cut short by the other's finding need not have run anything. */
  bool ok = trouble == NULL || must_end(state) || FAILURE(error, "%s", trouble);
  state->executions[kind] += job->progress.counts.executions;
  state->result->executions += job->progress.counts.executions;
  text_list paths = {0};
  engine_failing_inputs(job->run, &paths);
  for (size_t i = 0; ok && i < paths.count && !state->result->has_finding; i++)
    ok = examine(state, (engine_kind)kind, paths.items[i], error);
  /* It stopped at an input that turned out to be harmless. */
  uint64_t bound = state->plan->max_executions;
  if (paths.count != 0 && clock_seconds() < state->deadline &&
      (bound == 0 || state->executions[kind] < bound))
    state->to_start |= 1U << kind;
  text_list_release(&paths);
  return ok;
}

bool search_with_engines(const check_plan *plan, subject *built, double deadline,
                         check_result *result, iterhash_error *error) {
  AUTO_FREE char *task_file = compiler_path(&built->clang, "task");
  AUTO_FREE char *notes_file = compiler_path(&built->clang, "notes");
  search state = {plan, built, result, task_file, notes_file, deadline, .to_start = plan->engines};
  supervisor loop = {state.jobs,   ENGINE_COUNT,  &state,
                     start_engine, finish_engine, .must_end = must_end};
  bool ok = task_write(task_file, &plan->task, error) && supervise(&loop, error);
  read_notes(&state);
  return ok;
}
