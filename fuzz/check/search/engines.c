#include "fuzz/check/search/engines.h"

#include "fuzz/check/harness/draw.h"
#include "fuzz/running/engine/supervisor.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define SWEEP_SECONDS 0.1  /* between two looks at the engines */
#define CORPUS_SECONDS 0.3 /* for an engine's inputs to be given to the other builds */
#define HEAD_START 1000    /* executions, in which an engine finds what it would find at once */

typedef struct fuzzing {
  const search *state;
  sweeps *beside;
  check_task task; /* with no string longer than the sanitized build can afford */
  char *task_file;
  double half_time;
  uint32_t to_start; /* a mask of 1 << engine_kind */
  engine_job jobs[ENGINE_COUNT];
  uint64_t executions[ENGINE_COUNT];
  uint32_t starts;
} fuzzing;

static bool start_engine(void *context, size_t kind, iterhash_error *error) {
  fuzzing *work = context;
  if ((work->to_start >> kind & 1) == 0) return true;
  work->to_start ^= 1U << kind;
  const check_plan *plan = work->state->plan;
  const subject *built = work->state->built;
  AUTO_FREE char *scratch = text_format("%s/run-%u", built->clang.scratch, work->starts);
  uint32_t seed = plan->seed + work->starts++;
  engine_plan run = {.kind = (engine_kind)kind,
                     .program = built->engine_programs[kind],
                     .scratch = scratch,
                     .max_input = TASK_MAX_INPUT,
                     .seed = seed == 0 ? 1 : seed,
                     .hang_seconds =
                         (uint32_t)(built->builds[AS_SANITIZED].run.hang_seconds + 0.999)};
  if (plan->max_executions != 0) run.max_executions = plan->max_executions - work->executions[kind];
  text_list_extend(&run.environment, &built->environment);
  text_list_format(&run.environment, TASK_VARIABLE "=%s", work->task_file);
  /* The compiler's flags say which undefined behaviour is fatal. */
  text_list_add(&run.environment, "UBSAN_OPTIONS=halt_on_error=0:abort_on_error=1:symbolize=0");
  work->jobs[kind] = (engine_job){.run = engine_start(&run, error),
                                  .deadline = work->state->deadline,
                                  .hang_seconds = run.hang_seconds};
  text_list_release(&run.environment);
  return work->jobs[kind].run != NULL;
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

static bool read_case(const fuzzing *work, const char *path, test_case *read,
                      iterhash_error *error) {
  uint8_t data[TASK_MAX_INPUT];
  size_t size = 0;
  if (!engine_read_seed(path, sizeof data, data, &size, error)) return false;
  task_decode(&work->task, data, size, read);
  return true;
}

static bool examine(const fuzzing *work, engine_kind kind, const char *path,
                    iterhash_error *error) {
  const search *state = work->state;
  test_case tested;
  if (!read_case(work, path, &tested, error)) return false;
  const char *log = engine_log(work->jobs[kind].run), *harmless = harmless_cause(path, log);
  bool ok = search_confirm(state, AS_SANITIZED, &tested, harmless != NULL, error);
  if (ok && !search_is_over(state) && harmless != NULL) warn_once(state->result, harmless);
  if (ok && !search_is_over(state) && harmless == NULL)
    search_keep_unconfirmed(state, AS_SANITIZED, &tested, log);
  if (state->result->has_finding) text_replace(&state->result->found.engine, engine_name(kind));
  case_release(&tested);
  return ok;
}

/* These inputs reach code that drawn ones may not. */
static bool share_corpus(const fuzzing *work, const engine_run *run, iterhash_error *error) {
  const search *state = work->state;
  double deadline = clock_seconds() + (work->task.repeatable ? REPEATABLE_SECONDS : CORPUS_SECONDS),
         seconds = 0;
  text_list paths = {0};
  engine_new_inputs(run, &paths);
  bool ok = true;
  for (size_t i = 0; ok && i < paths.count && clock_seconds() < deadline; i++) {
    test_case tested;
    if (!read_case(work, paths.items[i], &tested, NULL)) continue;
    for (build_kind kind = AS_PLAIN; ok && kind < BUILD_KINDS && !search_is_over(state); kind++)
      if (subject_runs(state->built, kind) &&
          tested.hash.count <= state->result->records[kind].affordable)
        ok = search_try(state, kind, &tested, false, 0, &seconds, error);
    case_release(&tested);
  }
  text_list_release(&paths);
  return ok;
}

static bool must_end(void *context) {
  return search_is_over(((const fuzzing *)context)->state);
}

static bool finish_engine(void *context, size_t kind, const char *trouble, iterhash_error *error) {
  fuzzing *work = context;
  const search *state = work->state;
  const engine_job *job = &work->jobs[kind];
  /* An engine that was cut short by another's finding need not have run anything. */
  bool ok = trouble == NULL || must_end(work) || FAILURE(error, "%s", trouble);
  work->executions[kind] += job->progress.counts.executions;
  state->result->records[AS_SANITIZED].executions += job->progress.counts.executions;
  state->result->records[AS_SANITIZED].by_gmp += job->progress.counts.by_gmp;
  text_list paths = {0};
  engine_failing_inputs(job->run, &paths);
  for (size_t i = 0; ok && i < paths.count && !must_end(work); i++)
    ok = examine(work, (engine_kind)kind, paths.items[i], error);
  /* It stopped at an input that turned out to be harmless. */
  uint64_t bound = state->plan->max_executions;
  if (paths.count != 0 && clock_seconds() < state->deadline &&
      (bound == 0 || work->executions[kind] < bound))
    work->to_start |= 1U << kind;
  text_list_release(&paths);
  return ok && (must_end(work) || share_corpus(work, job->run, error));
}

static bool sweep_meanwhile(void *context, bool *busy, iterhash_error *error) {
  const fuzzing *work = context;
  uint32_t stages = (1U << SWEEP_LAST) - 1;
  for (size_t i = 0; i < ENGINE_COUNT; i++) {
    const engine_job *job = &work->jobs[i];
    if (job->run != NULL && !job->progress.running) return true;
    if (job->run != NULL && job->progress.counts.executions < HEAD_START &&
        clock_seconds() < work->half_time)
      stages &= ~(1U << SWEEP_STEERED);
  }
  bool has_more = false;
  return !*busy || sweeps_run(work->beside, UINT32_MAX, stages, SWEEP_SECONDS, &has_more, error);
}

bool search_with_engines(const search *state, sweeps *beside, iterhash_error *error) {
  AUTO_FREE char *task_file = compiler_path(&state->built->clang, "task");
  fuzzing work = {state,
                  beside,
                  state->plan->task,
                  task_file,
                  (clock_seconds() + state->deadline) / 2,
                  .to_start = state->plan->engines};
  work.task.longest = state->result->records[AS_SANITIZED].affordable;
  work.task.slow_start = state->built->builds[AS_SANITIZED].run.slow_start;
  supervisor loop = {work.jobs,
                     ENGINE_COUNT,
                     &work,
                     start_engine,
                     finish_engine,
                     must_end,
                     beside != NULL ? sweep_meanwhile : NULL};
  return task_write(task_file, &work.task, error) && supervise(&loop, error);
}
