#include "fuzz/running/replay/triage.h"

#include "fuzz/running/replay/minimize/minimize.h"
#include "fuzz/support/memory.h"

static void describe_unconfirmed(const char *engine_log, finding *found) {
  found->kind = FINDING_CRASH;
  found->unconfirmed = true;
  found->cause = text_format("%s failed only in the engine", found->target);
  found->detail = text_copy("the input passes alone, so the failure may depend on earlier inputs");
  text_replace(&found->report, engine_log);
}

bool triage_input(replayer_pool *pool, const triage_plan *plan, const uint8_t *data, size_t size,
                  finding *found, replay *result, iterhash_error *error) {
  *found = (finding){.build = plan->build};
  *result = (replay){0};
  const fuzz_target *target = plan->target;
  replayer *worker = replayer_for_build(pool, plan->build, error);
  if (worker == NULL) return false;
  text_replace(&found->target, target->name);
  text_replace(&found->engine, plan->engine);
  case_from_bytes(target->name, data, size, &found->tested);
  replay_plan run =
      replay_plan_of(found, plan->hang_seconds > 0 ? plan->hang_seconds : REPLAY_HANG_SECONDS);
  run.judge = ORACLE_RATIONED;
  if (target->decode != NULL &&
      !replayer_decode(worker, &found->tested, run.hang_seconds, result, error))
    return false;
  if (!result->failed && !replayer_run(worker, &run, result, error)) return false;
  if (result->failed) {
    replay_describe(result, found);
  } else {
    describe_unconfirmed(plan->engine_log, found);
  }
  return true;
}

bool triage_case(replayer_pool *pool, finding *found, iterhash_error *error) {
  static const core_build builds[] = {BUILD_ASAN, BUILD_PLAIN};
  replay_plan plan = replay_plan_of(found, REPLAY_HANG_SECONDS);
  plan.judge = ORACLE_RATIONED;
  replay result = {0};
  bool ok = true;
  for (size_t i = 0; ok && !result.failed && i < COUNT_OF(builds); i++) {
    found->build = builds[i];
    replayer *worker = replayer_for_build(pool, found->build, error);
    ok = worker != NULL && replayer_run(worker, &plan, &result, error);
  }
  if (result.failed) replay_describe(&result, found);
  if (!result.failed) describe_unconfirmed(NULL, found);
  replay_release(&result);
  return ok;
}

bool triage_minimize(replayer_pool *pool, finding *found, double seconds, iterhash_error *error) {
  if (found->unconfirmed) return true;
  replayer *worker = replayer_for_build(pool, found->build, error);
  return worker != NULL && minimize_finding(worker, found, (minimize_budget){.seconds = seconds},
                                            REPLAY_HANG_SECONDS, error);
}
