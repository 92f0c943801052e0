#include <inttypes.h>
#include <signal.h>

#include "fuzz/running/engine/driver.h"
#include "fuzz/running/engine/plot.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/limits.h"
#include "fuzz/support/memory.h"

#define OUTPUT "out/default/"
#define DESCRIPTORS_NEEDED 200 /* its fork server uses the numbers 198 and 199 */
#define STATISTICS_LIMIT ((size_t)1 << 26)

static const char *const settings[] = {
    /* Take the system as it is. */
    "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1",
    "AFL_SKIP_CPUFREQ=1",
    "AFL_NO_AFFINITY=1",
    "AFL_NO_UI=1",
    "AFL_FORKSRV_INIT_TMOUT=60000",
    /* Stop at a failing input. By default a failing seed is only skipped. */
    "AFL_BENCH_UNTIL_CRASH=1",
    "AFL_EXIT_ON_SEED_ISSUES=1",
    "AFL_NO_CRASH_README=1",
    /* Runs are short, and trimming would drop the operands that no branch depends on. */
    "AFL_FAST_CAL=1",
    "AFL_EXPAND_HAVOC_NOW=1",
    "AFL_DISABLE_TRIM=1",
    /* It sees only deaths by signal, and fills in unset options with ones that hide faults. */
    ("UBSAN_OPTIONS=abort_on_error=1:" SANITIZER_SETTINGS),
    "LSAN_OPTIONS=symbolize=0",
};

static bool prepare(const engine_plan *plan, guard_plan *guarded, iterhash_error *error) {
  AUTO_FREE char *fuzzer = process_find_program("afl-fuzz");
  if (fuzzer == NULL) return FAILURE(error, "afl-fuzz is not in PATH: install the package afl++");
  if (!limits_allow_descriptors("AFL++", DESCRIPTORS_NEEDED, error)) return false;
  uint64_t hang_milliseconds = (uint64_t)plan->hang_seconds * 1000;
  text_list *arguments = &guarded->engine.arguments, *environment = &guarded->engine.environment;
  text_list_add(arguments, fuzzer);
  text_list_add(arguments, "-i" SCRATCH_SEEDS);
  text_list_add(arguments, "-oout");
  text_list_format(arguments, "-s%" PRIu32, plan->seed);
  text_list_format(arguments, "-G%zu", plan->max_input);
  text_list_format(arguments, "-t%" PRIu64, hang_milliseconds);
  if (plan->max_executions != 0) text_list_format(arguments, "-E%" PRIu64, plan->max_executions);
  if (plan->dictionary != NULL) text_list_add(arguments, "-x" SCRATCH_DICTIONARY);
  text_list_add(arguments, "--");
  text_list_add(arguments, plan->program);

  for (size_t i = 0; i < COUNT_OF(settings); i++) text_list_add(environment, settings[i]);
  text_list_format(environment, "AFL_HANG_TMOUT=%" PRIu64, hang_milliseconds);
  text_list_format(environment, "ASAN_OPTIONS=abort_on_error=1:detect_leaks=0:" ASAN_SETTINGS,
                   ENGINE_MEMORY_LIMIT_MB);
  guarded->stop_signal = SIGTERM;
  /* Its own limit is on address space, of which a sanitizer reserves terabytes. */
  guarded->worker_limit_mb = ENGINE_MEMORY_LIMIT_MB;
  AUTO_FREE char *warm_up = path_join(plan->scratch, "warm-up");
  return file_write(warm_up, WARM_UP_INPUT, strlen(WARM_UP_INPUT), false, error);
}

static uint64_t number_after_last(const char *scratch, const char *name, const char *marker) {
  AUTO_FREE char *path = path_join(scratch, name);
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size;
  if (!file_read(path, STATISTICS_LIMIT, &bytes, &size, NULL)) return 0;
  const char *number = driver_after_last((const char *)bytes, marker);
  return number == NULL ? 0 : strtoull(number + strspn(number, " :"), NULL, 10);
}

static uint64_t plotted_edges(const char *scratch) {
  AUTO_FREE char *path = path_join(scratch, OUTPUT "plot_data");
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size;
  return file_read(path, STATISTICS_LIMIT, &bytes, &size, NULL)
             ? plot_latest((const char *)bytes, "edges_found")
             : 0;
}

/* The statistics are written at the start and end, and the plot in between. */
static uint64_t edges(const char *scratch, const char *log) {
  (void)log;
  uint64_t stated = number_after_last(scratch, OUTPUT "fuzzer_stats", "edges_found");
  uint64_t plotted = plotted_edges(scratch);
  return stated > plotted ? stated : plotted;
}

/* A seed that fails is not saved: only the log names it, even if it was the warm-up that failed. */
static void add_failing_seed(const char *scratch, const char *log, text_list *paths) {
  const char *name = driver_after_last(log, "Attempting dry run with '");
  if (name == NULL) return;
  if (strstr(name, "results in a crash") == NULL && strstr(name, "results in a timeout") == NULL)
    return;
  AUTO_FREE char *tally_path = path_join(scratch, SCRATCH_TALLY);
  tally counts = {0};
  tally_read(tally_path, &counts);
  if (counts.warming_up != 0)
    text_list_format(paths, "%s/warm-up", scratch);
  else
    text_list_format(paths, "%s/" OUTPUT "queue/%.*s", scratch, (int)strcspn(name, "'"), name);
}

static void failing_inputs(const char *scratch, const char *log, text_list *paths) {
  driver_list(scratch, OUTPUT "crashes", "README", paths);
  driver_list(scratch, OUTPUT "hangs", NULL, paths);
  if (log != NULL) add_failing_seed(scratch, log, paths);
}

static void new_inputs(const char *scratch, text_list *paths) {
  driver_list(scratch, OUTPUT "queue", ",orig:", paths);
}

const engine_driver afl_driver = {"afl", prepare, edges, failing_inputs, new_inputs};
