#include "fuzz/check/runner/runner.h"

#include "fuzz/check/harness/draw.h"

#define FIRST_CALL_SECONDS 4.0 /* a subject may set up its tables then */
#define SLOW_START_SECONDS 0.015
#define UNMEASURED_CHAR_SECONDS 2e-7

typedef struct exchange {
  callee *called;
  replay *failure;
} exchange;

static bool call_there(void *context, const prepared_call *call, invocation_result *result) {
  const exchange *with = context;
  return with->called->methods->call(with->called, call, result, with->failure);
}

static void run_trial(runner *run, const run_plan *plan, const test_case *tested,
                      run_report *report) {
  callee *called = run->called;
  double limit = plan->replayed.hang_seconds;
  if (!run->has_answered && limit >= LEAST_HANG_SECONDS && limit < FIRST_CALL_SECONDS)
    limit = FIRST_CALL_SECONDS;
  called->limit = limit + run->char_seconds * (double)tested->hash.given.length;
  called->worked = called->slept = 0;
  *report = (run_report){0};
  trial tried = {called->task, plan->replayed.judge, plan->every_placement, call_there,
                 .context = &(exchange){called, &report->result}};
  trial_ending ending = trial_perform(&tried, tested);
  if (ending == TRIAL_FAILED)
    report->result = (replay){.failed = true, .kind = FINDING_MISMATCH, .failure = tried.failure};
  SUBJECT_COMPARISON(report->result.results) = tried.compared;
  report->suited = ending != TRIAL_UNSUITED;
  report->by_gmp = tried.by_gmp;
  report->route = tried.route;
  report->placement = tried.placement;
  report->seconds = called->worked;
}

/* Returns the seconds that it took, or 0 if it gave no answer. */
static double make_first_call(runner *run) {
  test_case first;
  run_report report;
  task_draw_first(run->called->task, &first);
  run_trial(run, &(run_plan){.replayed.hang_seconds = FIRST_CALL_SECONDS}, &first, &report);
  case_release(&first);
  replay_release(&report.result);
  return report.result.failed && report.result.kind != FINDING_MISMATCH
             ? 0
             : run->called->worked + run->called->slept;
}

/* If only the first call is slow, it is made once, before the fresh processes are forked. */
static bool absorb_slow_start(runner *run, iterhash_error *error) {
  callee *called = run->called;
  if (!called->methods->begin(called, FRESH_PROCESS, error)) return false;
  double first = make_first_call(run);
  if (first < SLOW_START_SECONDS || first - make_first_call(run) < SLOW_START_SECONDS) return true;
  run->slow_start = true;
  if (!called->methods->begin_warming(called, error)) return false;
  make_first_call(run);
  return true;
}

bool runner_run(runner *run, const run_plan *plan, run_report *report, iterhash_error *error) {
  callee *called = run->called;
  const test_case *earlier = plan->replayed.earlier;
  *report = (run_report){0};
  called->limit = FIRST_CALL_SECONDS;
  if (!called->methods->begin(called, earlier != NULL ? FRESH_PROCESS : plan->process, error))
    return false;
  if (earlier != NULL) {
    run_trial(run, plan, earlier, report);
    replay_release(&report->result);
    if (!called->methods->begin(called, ANY_PROCESS, error)) return false;
  }
  run_trial(run, plan, plan->replayed.tested, report);
  callee_trim_log(called, false);
  if (run->has_answered || !report->suited) return true;
  run->has_answered = true;
  bool was_slow =
      called->worked + called->slept > SLOW_START_SECONDS && report->result.kind != FINDING_HANG;
  if (!was_slow || called->methods->begin_warming == NULL) return true;
  if (!absorb_slow_start(run, error)) return false;
  if (run->slow_start) report->seconds = 0;
  return called->methods->begin(called, FRESH_PROCESS, error);
}

bool runner_ask(runner *run, const prepared_call *call, invocation_result *result, replay *failure,
                iterhash_error *error) {
  callee *called = run->called;
  *failure = (replay){0};
  called->limit = FIRST_CALL_SECONDS;
  if (!called->methods->begin(called, ANY_PROCESS, error)) return false;
  called->methods->call(called, call, result, failure);
  return true;
}

static bool replay_case(void *context, const replay_plan *plan, replay *result,
                        iterhash_error *error) {
  run_report report;
  bool ok = runner_run(context, &(run_plan){*plan, .process = FRESH_IF_CHEAP}, &report, error);
  *result = report.result;
  return ok;
}

void runner_start(runner *run, callee *called) {
  *run = (runner){called, replayer_for_function(replay_case, run), LEAST_HANG_SECONDS,
                  .char_seconds = UNMEASURED_CHAR_SECONDS};
}

void runner_release(runner *run) {
  replayer_free(run->worker);
  callee_free(run->called);
  *run = (runner){0};
}
