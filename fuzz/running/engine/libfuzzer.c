#include <inttypes.h>
#include <signal.h>

#include "fuzz/running/engine/driver.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

static void add_options(const engine_plan *plan, text_list *arguments) {
  text_list_format(arguments, "-seed=%" PRIu32, plan->seed);
  text_list_format(arguments, "-max_len=%zu", plan->max_input);
  text_list_format(arguments, "-timeout=%" PRIu32, plan->hang_seconds);
  text_list_format(arguments, "-rss_limit_mb=%d", ENGINE_MEMORY_LIMIT_MB);
  text_list_add(arguments, "-detect_leaks=0");
  /* A decoder reads many bytes that no branch depends on, so inputs must not start out short. */
  text_list_add(arguments, "-len_control=0");
  if (plan->max_executions != 0) {
    uint64_t runs = plan->max_executions < INT32_MAX ? plan->max_executions : INT32_MAX;
    text_list_format(arguments, "-runs=%" PRIu64, runs);
  } else {
    /* Rations the long cases, but by the clock. */
    text_list_add(arguments, "-entropic_scale_per_exec_time=1");
  }
  if (plan->dictionary != NULL) text_list_add(arguments, "-dict=" SCRATCH_DICTIONARY);
  text_list_add(arguments, "-reload=0");
  text_list_add(arguments, "-print_funcs=0");
  text_list_add(arguments, "-close_fd_mask=3");
  text_list_add(arguments, "-artifact_prefix=failing/");
}

static bool prepare(const engine_plan *plan, guard_plan *guarded, iterhash_error *error) {
  text_list *arguments = &guarded->engine.arguments, *environment = &guarded->engine.environment;
  text_list_add(arguments, plan->program);
  add_options(plan, arguments);
  text_list_add(arguments, "new");
  text_list_add(arguments, SCRATCH_SEEDS);
  text_list_format(environment, "ASAN_OPTIONS=" ASAN_SETTINGS ":detect_leaks=0",
                   ENGINE_MEMORY_LIMIT_MB);
  text_list_add(environment, "UBSAN_OPTIONS=" SANITIZER_SETTINGS);
  text_list_add(environment, "MSAN_OPTIONS=" SANITIZER_SETTINGS);
  /* Unlike SIGTERM, this lets it finish writing an input. */
  guarded->stop_signal = SIGUSR1;
  AUTO_FREE char *fresh = path_join(plan->scratch, "new");
  AUTO_FREE char *failing = path_join(plan->scratch, "failing");
  return folder_create(fresh, error) && folder_create(failing, error);
}

static uint64_t edges(const char *scratch, const char *log) {
  (void)scratch;
  const char *number = driver_after_last(log, " cov: ");
  return number == NULL ? 0 : strtoull(number, NULL, 10);
}

static void failing_inputs(const char *scratch, const char *log, text_list *paths) {
  /* It ends by itself at a failing input, and the file is whole only then. */
  if (log != NULL) driver_list(scratch, "failing", "slow-unit-", paths);
}

static void new_inputs(const char *scratch, text_list *paths) {
  driver_list(scratch, "new", NULL, paths);
}

const engine_driver libfuzzer_driver = {"libfuzzer", prepare, edges, failing_inputs, new_inputs};
