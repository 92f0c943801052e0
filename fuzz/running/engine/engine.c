#include "fuzz/running/engine/engine.h"

#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/running/engine/driver.h"
#include "fuzz/running/engine/seeds.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/limits.h"
#include "fuzz/support/memory.h"

#define EDGE_POLL_SECONDS 0.25
#define TRIAL_START_SECONDS 5.0
#define QUOTED_LOG_SIZE 320

struct engine_run {
  const engine_driver *driver;
  char *program, *scratch, *tally_path;
  guard guard;
  text_list drawn_seeds, environment;
  bool bounded;
  bool ended_by_itself;
  char *log; /* set once it has ended */
  engine_progress progress;
  double last_execution_time, last_edge_time;
};

static const engine_driver *const drivers[ENGINE_COUNT] = {&libfuzzer_driver, &afl_driver};

const char *engine_name(engine_kind kind) {
  return drivers[kind]->name;
}

/* Any of the user's settings for these tools could hide a fault or stop a start. */
static void remove_tool_variables(text_list *environment) {
  for (char **variable = environ; *variable != NULL; variable++) {
    AUTO_FREE char *name = text_format("%.*s", (int)strcspn(*variable, "="), *variable);
    if (text_starts_with(name, "AFL_") || text_starts_with(name, "__AFL_") ||
        text_ends_with(name, "SAN_OPTIONS"))
      text_list_add(environment, name);
  }
}

static bool fill_scratch(engine_run *run, const engine_plan *plan, iterhash_error *error) {
  if (plan->dictionary != NULL) {
    AUTO_FREE char *source = realpath(plan->dictionary, NULL);
    AUTO_FREE char *link = path_join(run->scratch, SCRATCH_DICTIONARY);
    if (source == NULL || symlink(source, link) != 0)
      return SYSTEM_FAILURE(error, "use the dictionary", plan->dictionary);
  }
  /* Written out now: on a full disk, a store to a mapped hole would crash the program. */
  run->tally_path = path_join(run->scratch, SCRATCH_TALLY);
  AUTO_FREE char *seeds = path_join(run->scratch, SCRATCH_SEEDS);
  return file_write(run->tally_path, &run->progress.counts, sizeof(tally), false, error) &&
         seeds_stage(plan, seeds, &run->drawn_seeds, error);
}

static bool launch(engine_run *run, const engine_plan *plan, iterhash_error *error) {
  char *program = run->program = realpath(plan->program, NULL);
  if (program == NULL || access(program, X_OK) != 0)
    return SYSTEM_FAILURE(error, "start", plan->program);
  if (!limits_allow_sanitizers(error) || !folder_create(plan->scratch, error)) return false;
  run->scratch = realpath(plan->scratch, NULL);
  if (run->scratch == NULL) return SYSTEM_FAILURE(error, "find", plan->scratch);
  if (!fill_scratch(run, plan, error)) return false;

  engine_plan absolute = *plan;
  absolute.program = program;
  absolute.scratch = run->scratch;
  guard_plan guarded = {.engine = {.folder = run->scratch}};
  text_list *environment = &guarded.engine.environment;
  remove_tool_variables(environment);
  bool ok = run->driver->prepare(&absolute, &guarded, error);
  text_list_format(environment, TALLY_VARIABLE "=%s", run->tally_path);
  text_list_extend(environment, &plan->environment);
  text_list_extend(&run->environment, &plan->environment);
  ok = ok && guard_start(&guarded, &run->guard, error);
  process_plan_release(&guarded.engine);
  return ok;
}

engine_run *engine_start(const engine_plan *plan, iterhash_error *error) {
  engine_run *run = allocate(1, sizeof *run);
  run->driver = drivers[plan->kind];
  run->bounded = plan->max_executions != 0;
  if (!launch(run, plan, error)) {
    engine_free(run);
    return NULL;
  }
  run->progress.running = true;
  run->last_execution_time = clock_seconds();
  return run;
}

static bool has_failing_input(const engine_run *run) {
  text_list paths = {0};
  engine_failing_inputs(run, &paths);
  bool found = paths.count > 0;
  text_list_release(&paths);
  return found;
}

static void measure(engine_run *run) {
  engine_progress *progress = &run->progress;
  double now = clock_seconds();
  uint64_t before = progress->counts.executions;
  tally_read(run->tally_path, &progress->counts);
  if (progress->counts.executions != before) run->last_execution_time = now;
  progress->stalled_seconds = now - run->last_execution_time;
  if (progress->running && progress->edges != 0 && now - run->last_edge_time < EDGE_POLL_SECONDS)
    return;
  run->last_edge_time = now;
  AUTO_FREE char *log = guard_log(&run->guard);
  uint64_t edges = run->driver->edges(run->scratch, log);
  if (edges > progress->edges) progress->edges = edges;
}

static void finish(engine_run *run) {
  run->ended_by_itself = guard_ended(&run->guard);
  guard_stop(&run->guard);
  run->progress.running = false;
  run->log = guard_log(&run->guard);
  measure(run);
}

void engine_poll(engine_run *run, engine_progress *progress) {
  if (run->progress.running) {
    /* AFL++ would go on after a hang. */
    if (guard_ended(&run->guard) || has_failing_input(run))
      finish(run);
    else
      measure(run);
  }
  *progress = run->progress;
}

/* The part of a log that says why it ended, on one line and without colours. */
static char *quote_log(const char *log) {
  const char *start = driver_after_last(log, "PROGRAM ABORT : ");
  if (start == NULL) start = driver_after_last(log, "SYSTEM ERROR : ");
  if (start == NULL) start = driver_after_last(log, "ERROR: ");
  size_t length = strlen(log), size = 0;
  if (start == NULL) start = log + (length > QUOTED_LOG_SIZE ? length - QUOTED_LOG_SIZE : 0);
  char *quote = allocate(QUOTED_LOG_SIZE + 1, 1);
  for (const char *at = start; *at != '\0' && size < QUOTED_LOG_SIZE; at++) {
    if (*at == '\033') {
      at += strcspn(at, "mhlB");
      if (*at == '\0') break;
    } else if ((unsigned char)*at > ' ') {
      quote[size++] = *at;
    } else if (size > 0 && quote[size - 1] != ' ') {
      quote[size++] = ' ';
    }
  }
  if (size > 0 && quote[size - 1] == ' ') quote[size - 1] = '\0';
  return quote;
}

/* AFL++ discards what its target prints, and so cannot say why that did not start. */
static char *quote_failed_start(const engine_run *run) {
  process_plan plan = {.folder = run->scratch};
  text_list_add(&plan.arguments, run->program);
  text_list_add(&plan.arguments, SCRATCH_TALLY);
  text_list_extend(&plan.environment, &run->environment);
  process_result result = {0};
  bool explains = process_run(&plan, TRIAL_START_SECONDS, &result, NULL) && !result.timed_out &&
                  !process_succeeded(result.status) && result.output[0] != '\0';
  char *quote = quote_log(explains ? result.output : run->log);
  free(result.output);
  process_plan_release(&plan);
  return quote;
}

bool engine_stop(engine_run *run, engine_progress *progress, iterhash_error *error) {
  if (run->progress.running) finish(run);
  *progress = run->progress;
  if (has_failing_input(run)) return true;
  int status = guard_status(&run->guard);
  bool broke = run->ended_by_itself && !(run->bounded && process_succeeded(status));
  if (!broke && progress->counts.executions > 0) return true;

  AUTO_FREE char *quote =
      strstr(run->log, "handshake") != NULL ? quote_failed_start(run) : quote_log(run->log);
  const char *name = run->driver->name, *said = *quote != '\0' ? quote : "it printed nothing";
  if (!broke) return FAILURE(error, "%s ran nothing: %s", name, said);
  return FAILURE(error, "%s %s (%s %d): %s", name,
                 progress->counts.executions == 0 ? "did not start" : "ended early",
                 WIFSIGNALED(status) ? "signal" : "exit status",
                 WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status), said);
}

void engine_failing_inputs(const engine_run *run, text_list *paths) {
  run->driver->failing_inputs(run->scratch, run->log, paths);
}

void engine_new_inputs(const engine_run *run, text_list *paths) {
  text_list_extend(paths, &run->drawn_seeds);
  run->driver->new_inputs(run->scratch, paths);
}

const char *engine_log(const engine_run *run) {
  return run->log;
}

void engine_free(engine_run *run) {
  if (run == NULL) return;
  guard_stop(&run->guard);
  guard_release(&run->guard);
  text_list_release(&run->drawn_seeds);
  text_list_release(&run->environment);
  free(run->program);
  free(run->scratch);
  free(run->tally_path);
  free(run->log);
  free(run);
}
