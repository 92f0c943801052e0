#include "fuzz/running/engine/engine.h"

#include <signal.h>
#include <sys/prctl.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/support/clock.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "tests/support/unit.h"

#define PATIENCE_SECONDS 40

static const char *const programs[] = {"tests/engine/mock-libfuzzer", "tests/engine/mock-afl"};
static char *root;

static char *write_file(const char *name, const char *content) {
  char *path = path_join(root, name);
  assert_true(file_write(path, content, strlen(content), false, NULL));
  return path;
}

typedef struct trial {
  engine_plan plan;
  char scratch[4096];
  engine_run *run;
  engine_progress progress;
  text_list failing;
  iterhash_error error;
} trial;

static void plan_trial(trial *tried, engine_kind kind, const char *fault, const char *seed) {
  static uint32_t trials;
  *tried = (trial){.plan = {.kind = kind,
                            .program = programs[kind],
                            .scratch = tried->scratch,
                            .max_input = 16,
                            .seed = 1,
                            .hang_seconds = strcmp(fault, "hang") == 0 ? 1 : PATIENCE_SECONDS}};
  snprintf(tried->scratch, sizeof tried->scratch, "%s/a b@1,'c' %u", root, trials++);
  text_list_format(&tried->plan.environment, "MOCK_FAULT=%s", fault);
  if (seed == NULL) return;
  AUTO_FREE char *harmless = write_file("harmless", "abc"), *path = write_file("seed", seed);
  text_list_add(&tried->plan.seed_files, harmless);
  text_list_add(&tried->plan.seed_files, path);
}

static bool run_to_end(trial *tried) {
  tried->run = engine_start(&tried->plan, &tried->error);
  if (tried->run == NULL) return false;
  double deadline = clock_seconds() + PATIENCE_SECONDS;
  do {
    clock_sleep(0.005);
    engine_poll(tried->run, &tried->progress);
  } while (tried->progress.running && clock_seconds() < deadline);
  bool timed_out = tried->progress.running;
  bool ok = engine_stop(tried->run, &tried->progress, &tried->error);
  if (timed_out) fail_msg("%s: %s", tried->plan.environment.items[0], engine_log(tried->run));
  engine_failing_inputs(tried->run, &tried->failing);
  return ok;
}

static void release_trial(trial *tried) {
  engine_free(tried->run);
  text_list_release(&tried->failing);
  text_list_release(&tried->plan.environment);
  text_list_release(&tried->plan.seed_files);
}

static void assert_found(trial *tried, const char *start) {
  if (tried->failing.count == 0) fail_msg("%s", engine_log(tried->run));
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size;
  assert_true(file_read(tried->failing.items[tried->failing.count - 1], 99, &bytes, &size, NULL));
  assert_true(text_starts_with((const char *)bytes, start));
  release_trial(tried);
}

static void assert_finds(trial *tried, const char *start) {
  if (!run_to_end(tried)) fail_msg("%s", tried->error.message);
  assert_found(tried, start);
}

TEST(a_bounded_run_is_clean_and_reports_its_progress) {
  for (engine_kind kind = 0; kind < ENGINE_COUNT; kind++) {
    trial tried;
    plan_trial(&tried, kind, "none", NULL);
    tried.plan.max_executions = 3000;
    if (!run_to_end(&tried)) fail_msg("%s", tried.error.message);
    assert_in_range(tried.progress.counts.executions, 2900, 9000);
    assert_true(tried.progress.edges > 2);
    assert_int_equal(tried.failing.count, 0);
    engine_new_inputs(tried.run, &tried.failing);
    assert_true(tried.failing.count > 8);
    release_trial(&tried);
  }
}

TEST(each_kind_of_fault_is_found_or_met_in_a_seed) {
  const char *const faults[] = {"crash", "overflow", "memory", "hang"};
  AUTO_FREE char *dictionary = write_file("words@2", "\"!!\"\n");
  for (engine_kind kind = 0; kind < ENGINE_COUNT; kind++) {
    for (size_t i = 0; i < 2 * COUNT_OF(faults); i++) {
      trial tried;
      plan_trial(&tried, kind, faults[i / 2], i % 2 == 0 ? "!!seed" : NULL);
      tried.plan.dictionary = dictionary;
      assert_finds(&tried, i % 2 == 0 ? "!!seed" : "!!");
    }
  }
}

TEST(the_input_that_afl_warms_up_with_can_be_the_failing_one) {
  trial tried;
  plan_trial(&tried, ENGINE_AFL, "warm-up", NULL);
  tried.plan.max_executions = 100;
  if (!run_to_end(&tried)) fail_msg("%s", tried.error.message);
  if (tried.failing.count == 0 && tried.progress.counts.executions >= 100) {
    release_trial(&tried);
    skip(); /* this version has no warm-up */
  }
  assert_found(&tried, "##SI");
}

TEST(the_very_first_seed_can_be_the_failing_one) {
  AUTO_FREE char *only = write_file("only", "!!only");
  for (engine_kind kind = 0; kind < ENGINE_COUNT; kind++) {
    trial tried;
    plan_trial(&tried, kind, "crash", NULL);
    text_list_add(&tried.plan.seed_files, only);
    assert_finds(&tried, "!!only");
  }
}

TEST(a_program_that_is_no_fuzzer_is_an_error) {
  for (engine_kind kind = 0; kind < ENGINE_COUNT; kind++) {
    trial tried;
    plan_trial(&tried, kind, "none", NULL);
    tried.plan.program = "/bin/true";
    assert_false(run_to_end(&tried));
    assert_contains(tried.error.message, "did not start");
    if (kind == ENGINE_AFL) assert_contains(tried.error.message, "No instrumentation");
    release_trial(&tried);
    plan_trial(&tried, kind, "none", NULL);
    tried.plan.program = "missing";
    assert_false(run_to_end(&tried));
    assert_contains(tried.error.message, "cannot start missing");
    release_trial(&tried);
  }
}

/* AFL++ and the program attach their segments, so the last user is a descendant of the test. */
static size_t list_segments(int ids[], size_t capacity) {
  struct shmid_ds segment;
  size_t count = 0;
  for (int index = shmctl(0, SHM_INFO, &segment); index >= 0 && count < capacity; index--) {
    int id = shmctl(index, SHM_STAT, &segment);
    if (id < 0) continue;
    AUTO_FREE char *link = text_format("/proc/%d/cwd", segment.shm_cpid);
    AUTO_FREE char *folder = realpath(link, NULL);
    if (folder != NULL && strstr(folder, path_name(root)) != NULL) ids[count++] = id;
  }
  return count;
}

static _Noreturn void start_and_stop_self(trial *tried) {
  tried->run = engine_start(&tried->plan, NULL);
  while (tried->run != NULL && tried->progress.counts.executions < 2) {
    clock_sleep(0.005);
    engine_poll(tried->run, &tried->progress);
  }
  raise(SIGSTOP);
  _exit(1);
}

TEST(nothing_survives_a_killed_parent) {
  /* Orphans come to this process, so waiting for every child waits for every survivor. */
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  for (engine_kind kind = 0; kind < ENGINE_COUNT; kind++) {
    trial tried;
    plan_trial(&tried, kind, "hang", "!!");
    tried.plan.hang_seconds = 100 * PATIENCE_SECONDS;
    pid_t parent = fork();
    if (parent == 0) start_and_stop_self(&tried);
    alarm(PATIENCE_SECONDS);
    waitpid(parent, NULL, WUNTRACED);
    int segments[8];
    size_t count = list_segments(segments, COUNT_OF(segments));
    assert_int_equal(count > 0, kind == ENGINE_AFL);
    kill(parent, SIGKILL);
    while (wait(NULL) > 0) continue;
    alarm(0);
    for (size_t i = 0; i < count; i++)
      assert_int_equal(shmctl(segments[i], IPC_STAT, &(struct shmid_ds){0}), -1);
    assert_false(path_exists(tried.scratch));
    release_trial(&tried);
  }
}

int main(void) {
  /* Each of these would hide a fault or stop a start, if it reached an engine. */
  setenv("ASAN_OPTIONS", "symbolize=1:abort_on_error=0:allocator_may_return_null=1", 1);
  setenv("LSAN_OPTIONS", "symbolize=1", 1);
  setenv("AFL_BENCH_JUST_ONE", "1", 1);
  setenv("AFL_CUSTOM_MUTATOR_LIBRARY", "missing.so", 1);
  root = folder_create_temporary(NULL);
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_bounded_run_is_clean_and_reports_its_progress),
      cmocka_unit_test(each_kind_of_fault_is_found_or_met_in_a_seed),
      cmocka_unit_test(the_input_that_afl_warms_up_with_can_be_the_failing_one),
      cmocka_unit_test(the_very_first_seed_can_be_the_failing_one),
      cmocka_unit_test(a_program_that_is_no_fuzzer_is_an_error),
      cmocka_unit_test(nothing_survives_a_killed_parent),
  };
  int failures = cmocka_run_group_tests(tests, NULL, NULL);
  folder_remove(root);
  return failures;
}
