#include "fuzz/check/search.h"

#define FIRST_CALL_SECONDS 4.0 /* a subject may set up its tables on the first call */
#define LEAST_HANG_SECONDS 2.0
#define HANG_MARGIN 10 /* a hang takes this many times longer than the slowest call measured */
#define SLOWEST_CALL_SECONDS 1.0
#define GROWTH 4
#define FIRST_LENGTH 16
#define LAST_LENGTH ((size_t)1 << 20)
#define TAIL 3 /* past the power of two, which a narrow counter can still reach */

/* Keeps the case as the finding if it fails. `call_seconds` is the time in the subject. */
static bool try_case(const check_plan *plan, subject *built, const test_case *tested, double limit,
                     check_result *result, double *call_seconds, iterhash_error *error) {
  replay_plan run = {.tested = tested, .key = plan->recipe.key, .hang_seconds = limit};
  replay outcome;
  bool ok = replayer_run(built->worker, &run, &outcome, error);
  result->executions++;
  *call_seconds = outcome.call_seconds;
  if (outcome.failed) {
    result->has_finding = true;
    case_copy(tested, &result->found.tested);
    replay_describe(&outcome, &result->found);
  }
  replay_release(&outcome);
  return ok;
}

/* Time grows at least with the length, and at most with its square unless it shows otherwise. */
static double predict_next(double latest, double before) {
  double growth = before > 0 ? latest / before : GROWTH;
  return latest * (growth < GROWTH ? GROWTH : growth > GROWTH * GROWTH ? GROWTH * GROWTH : growth);
}

bool search_measure(check_plan *plan, subject *built, check_result *result, iterhash_error *error) {
  check_task *task = &plan->task;
  result->hang_seconds = LEAST_HANG_SECONDS;
  if (task->kind != CASE_HASH) return true;
  iterhash_rng rng = {plan->seed};
  test_case tested;
  task_draw(task, &rng, &tested);
  double limit = FIRST_CALL_SECONDS, set_up = 0, before = 0, latest = 0;
  bool ok = true;
  for (size_t length = FIRST_LENGTH; length <= LAST_LENGTH && !*plan->interrupted;
       length *= GROWTH) {
    size_t count = length + TAIL < task->longest ? length + TAIL : task->longest;
    task_draw_chars(task, count, &rng, &tested.hash);
    ok = try_case(plan, built, &tested, limit, result, &latest, error);
    if (!ok || result->has_finding) break;
    if (HANG_MARGIN * latest > result->hang_seconds) result->hang_seconds = HANG_MARGIN * latest;
    if (count == task->longest) break;
    if (length == FIRST_LENGTH) set_up = latest;
    double work = latest > set_up ? latest - set_up : 0, next = predict_next(work, before);
    before = work;
    limit = result->hang_seconds + HANG_MARGIN * next;
    /* After the last step, strings are at most twice as long again. */
    if (next <= SLOWEST_CALL_SECONDS * (length == LAST_LENGTH ? 2 : 1)) continue;
    task->longest = count;
    text_list_format(&result->warnings,
                     "a call takes %.1f s at %zu characters, so no longer string was tried", latest,
                     count);
    break;
  }
  case_release(&tested);
  return ok;
}
