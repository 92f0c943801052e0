/* usage: trial ENGINE PROGRAM TARGET SCRATCH EXECUTIONS
 *
 * Runs an engine as a campaign does, with seed 1 and no corpus, until an input fails (exit status
 * 1) or it has run EXECUTIONS inputs (0), where 0 stands for no bound. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/programs/all_targets.h"
#include "fuzz/running/campaign/turn.h"
#include "fuzz/support/clock.h"

static int give_up(const char *reason) {
  fprintf(stderr, "%s\n", reason);
  return 2;
}

int main(int argc, char **argv) {
  if (argc != 6) return give_up("usage: trial ENGINE PROGRAM TARGET SCRATCH EXECUTIONS");
  iterhash_error error;
  const fuzz_target *target = target_find(&all_targets, argv[3], &error);
  if (target == NULL) return give_up(error.message);
  engine_plan plan = turn_engine_plan(
      target, strcmp(argv[1], engine_name(ENGINE_AFL)) == 0 ? ENGINE_AFL : ENGINE_LIBFUZZER, 1);
  plan.program = argv[2];
  plan.scratch = argv[4];
  plan.max_executions = strtoull(argv[5], NULL, 10);
  engine_run *run = engine_start(&plan, &error);
  if (run == NULL) return give_up(error.message);
  engine_progress progress = {.running = true};
  for (; progress.running; clock_sleep(0.02)) engine_poll(run, &progress);
  if (!engine_stop(run, &progress, &error)) return give_up(error.message);
  text_list failing = {0};
  engine_failing_inputs(run, &failing);
  return failing.count != 0;
}
