/* Each engine, from an empty corpus, finds what the paper constructs. */
#include <inttypes.h>
#include <unistd.h>

#include "fuzz/paper/attacks/collision/collision.h"
#include "fuzz/paper/hunts/hunts.h"
#include "fuzz/running/engine/engine.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "tests/support/unit.h"

/* Bounds on work, not on time. The rarest goal falls to about one seed in two, and to which ones
 * depends on the program's layout. */
enum { MAX_EXECUTIONS = 300000, MAX_SEEDS = 16, INPUT_SIZE = 32 };

static const struct {
  const char *file;
  const char *probability;
} goals[] = {
    {"power-of-two-3.json", "1"},
    {"power-of-two-4-binary.json", "1"},
    {"cwpoly-p7.json", "4/7"},
    {"cwpoly-3.json", "3/8"},
    /* Far rarer than the others. AFL++ can take minutes to find it, so is not asked to. */
    {"power-of-two-8-binary.json", "1"},
};

static size_t count_goals_met(const char *results, size_t goal_count) {
  size_t met = 0;
  for (size_t i = 0; i < goal_count; i++) {
    AUTO_FREE char *path = path_join(results, goals[i].file);
    collision found;
    if (!path_exists(path)) continue;
    assert_true(collision_read(path, &found, NULL));
    assert_true(collision_verify(&found, &(collision_evidence){0}, NULL));
    AUTO_FREE char *probability = fraction_text(found.probability);
    met +=
        strcmp(probability, goals[i].probability) == 0 && mpq_equal(found.probability, found.bound);
    collision_release(&found);
  }
  return met;
}

static void search(engine_kind kind, uint32_t seed, const char *results, size_t goal_count) {
  AUTO_FREE char *scratch = text_format("%s/scratch-%" PRIu32, results, seed);
  AUTO_FREE char *here = getcwd(NULL, 0);
  AUTO_FREE char *program = text_format("%s/tests/hunts/search-%s", here, engine_name(kind));
  engine_plan plan = {.kind = kind,
                      .program = program,
                      .scratch = scratch,
                      .max_input = INPUT_SIZE,
                      .seed = seed,
                      .hang_seconds = 60,
                      .max_executions = MAX_EXECUTIONS};
  text_list_format(&plan.environment, RESULTS_VARIABLE "=%s", results);
  iterhash_error error;
  engine_run *run = engine_start(&plan, &error);
  if (run == NULL) fail_msg("%s", error.message);
  engine_progress progress = {.running = true};
  while (progress.running && count_goals_met(results, goal_count) < goal_count) {
    clock_sleep(0.1);
    engine_poll(run, &progress);
  }
  if (!engine_stop(run, &progress, &error)) fail_msg("%s", error.message);
  text_list failing = {0};
  engine_failing_inputs(run, &failing);
  print_message("%s: %" PRIu64 " executions\n", engine_name(kind), progress.counts.executions);
  engine_free(run);
  assert_int_equal(failing.count, 0);
  text_list_release(&plan.environment);
}

static void rediscover(engine_kind kind, size_t goal_count) {
  AUTO_FREE char *results = folder_create_temporary(NULL);
  for (uint32_t seed = 1; seed <= MAX_SEEDS && count_goals_met(results, goal_count) < goal_count;
       seed++)
    search(kind, seed, results, goal_count);
  assert_int_equal(count_goals_met(results, goal_count), goal_count);
  folder_remove(results);
}

TEST(libfuzzer_rediscovers_the_constructions) {
  rediscover(ENGINE_LIBFUZZER, COUNT_OF(goals));
}

TEST(afl_rediscovers_the_constructions) {
  rediscover(ENGINE_AFL, COUNT_OF(goals) - 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(libfuzzer_rediscovers_the_constructions),
      cmocka_unit_test(afl_rediscovers_the_constructions),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
