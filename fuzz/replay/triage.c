#include "fuzz/replay/triage.h"

#include "fuzz/replay/minimize/minimize.h"
#include "fuzz/support/memory.h"
#include "fuzz/targets/target.h"

static void describe_unconfirmed(const triage_plan *plan, finding *found) {
  found->kind = FINDING_CRASH;
  found->unconfirmed = true;
  found->cause = text_format("%s failed only in the engine", found->target);
  found->detail = text_copy("the input passes alone, so the failure may depend on earlier inputs");
  finding_set_text(&found->report, plan->engine_log);
}

bool triage_input_in(replayer *worker, const triage_plan *plan, const uint8_t *data, size_t size,
                     finding *found, replay *result, iterhash_error *error) {
  *found = (finding){.msan = plan->msan};
  *result = (replay){0};
  const fuzz_target *target = target_find(plan->target, error);
  if (target == NULL) return false;
  finding_set_text(&found->target, target->name);
  finding_set_text(&found->engine, plan->engine);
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
    describe_unconfirmed(plan, found);
  }
  return true;
}

bool triage_input(const triage_plan *plan, const uint8_t *data, size_t size, finding *found,
                  iterhash_error *error) {
  *found = (finding){0};
  replay result = {0};
  replayer *worker = replayer_for_targets(plan->msan, error);
  bool ok = worker != NULL && triage_input_in(worker, plan, data, size, found, &result, error);
  replay_release(&result);
  replayer_free(worker);
  return ok;
}

bool triage_minimize(finding *found, double seconds, iterhash_error *error) {
  if (found->unconfirmed) return true;
  if (found->tested.kind == CASE_BYTES && target_find(found->tested.bytes.target, error) == NULL)
    return false;
  replayer *worker = replayer_for_targets(found->msan, error);
  bool ok = worker != NULL && minimize_finding(worker, found, (minimize_budget){.seconds = seconds},
                                               REPLAY_HANG_SECONDS, error);
  replayer_free(worker);
  return ok;
}
