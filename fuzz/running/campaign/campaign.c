#include "fuzz/running/campaign/campaign.h"

#include <math.h>
#include <signal.h>

#include "fuzz/running/campaign/findings.h"
#include "fuzz/running/campaign/history.h"
#include "fuzz/running/campaign/routines.h"
#include "fuzz/running/campaign/summary.h"
#include "fuzz/running/campaign/turn.h"
#include "fuzz/running/report/report.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/memory.h"

#define SAVE_SECONDS 2.0 /* the most that a kill loses */
#define TIMELINE_POINTS 120
#define LONGEST_MINIMIZING 5.0
#define SHORTEST_MINIMIZING 0.5

typedef struct campaign {
  const campaign_plan *plan;
  const store *opened;
  pairing_list pairings;
  engine_job *jobs;
  turn *turns; /* one for each job */
  history kept;
  findings found;
  routine_run routines;
  iterhash_rng rng;
  double start, deadline, last_shown, last_point, last_saved;
} campaign;

static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal_number) {
  (void)signal_number;
  interrupted = 1;
}

static void catch_signals(void) {
  static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
  const struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
  for (size_t i = 0; i < COUNT_OF(signals); i++) sigaction(signals[i], &action, NULL);
  /* A file that may not grow should be an error like any full disk. */
  signal(SIGXFSZ, SIG_IGN);
}

/* The sum over the pairings, as each engine counts edges in its own way. */
static uint64_t edges_so_far(const campaign *run) {
  uint64_t sum = 0;
  for (size_t i = 0; i < run->pairings.count; i++) sum += run->pairings.items[i].edges;
  return sum;
}

static void observe(campaign *run, bool is_last) {
  double now = clock_seconds();
  if (!is_last && now - run->last_shown < 1) return;
  run->last_shown = now;
  campaign_status status = {now - run->start, run->kept.counts.executions, run->found.new_count,
                            NULL};
  text_builder names;
  text_builder_open(&names);
  for (const turn *job = run->turns; job < run->turns + run->plan->jobs; job++) {
    if (job->whose == NULL) continue;

    fprintf(names.stream, " %s/%s", job->whose->target->name, pairing_engine_name(job->whose));
  }
  if (!routines_are_finished(&run->routines)) fputs(" enumeration", names.stream);
  AUTO_FREE char *running = text_builder_take(&names);
  status.running = running;
  if (!is_last) run->plan->show(&status);
  if (!is_last && now - run->last_point < run->plan->seconds / TIMELINE_POINTS) return;
  run->last_point = now;
  history_add_point(&run->kept, status.seconds, status.executions, edges_so_far(run));
}

static bool save_record(campaign *run, bool ended, iterhash_error *error) {
  run->last_saved = clock_seconds();
  run_state state = {.seconds = run->last_saved - run->start,
                     .routines = &run->routines,
                     .ended = ended,
                     .interrupted = interrupted};
  return history_write(&run->kept, &run->pairings, state, error);
}

static bool save_progress(campaign *run, iterhash_error *error) {
  if (clock_seconds() - run->last_saved < SAVE_SECONDS) return true;
  for (turn *job = run->turns; job < run->turns + run->plan->jobs; job++)
    if (job->whose != NULL && !turn_save_inputs(job, run->opened, error)) return false;
  return save_record(run, false, error);
}

/* So that a kill leaves reports that say so, and not those of an earlier, clean run. */
static bool announce_start(campaign *run, iterhash_error *error) {
  json_t *summary = save_record(run, false, error) ? summary_of(run->opened, false, error) : NULL;
  bool ok = summary != NULL && report_write(run->opened->root, summary, error);
  json_decref(summary);
  return ok;
}

static void budget_minimizing(campaign *run) {
  double left = interrupted ? 0 : run->deadline - clock_seconds();
  run->found.minimize_seconds = fmax(SHORTEST_MINIMIZING, fmin(LONGEST_MINIMIZING, left / 8));
}

static bool start_turn(void *context, size_t job, iterhash_error *error) {
  (void)error;
  campaign *run = context;
  double seconds = 0;
  pairing *next;
  while (run->jobs[job].run == NULL &&
         (next = pairings_next(&run->pairings, run->deadline - clock_seconds(), &seconds)) != NULL)
    turn_start(&run->turns[job], &run->jobs[job], next, seconds, run->plan, run->opened,
               1 + (uint32_t)iterhash_rng_up_to(&run->rng, INT32_MAX - 1));
  return true;
}

static bool finish_turn(void *context, size_t job, const char *trouble, iterhash_error *error) {
  campaign *run = context;
  budget_minimizing(run);
  return turn_finish(&run->turns[job], trouble, &run->found, &run->kept.counts, error);
}

static bool is_interrupted(void *context) {
  (void)context;
  return interrupted;
}

static bool tick(void *context, bool *busy, iterhash_error *error) {
  campaign *run = context;
  for (turn *job = run->turns; job < run->turns + run->plan->jobs; job++)
    if (job->whose != NULL) turn_count(job, &run->kept.counts);
  budget_minimizing(run);
  bool ok = routines_poll(&run->routines, &run->found, error);
  *busy |= !routines_are_finished(&run->routines);
  observe(run, false);
  return ok && save_progress(run, error);
}

bool campaign_run(const campaign_plan *plan, const store *opened, iterhash_error *error) {
  catch_signals();
  campaign run = {.plan = plan,
                  .opened = opened,
                  .found = {.opened = opened},
                  .rng = {plan->seed},
                  .start = clock_seconds()};
  run.rng.state = iterhash_rng_next(&run.rng) + plan->part.number;
  /* The rest is for stopping the engines and writing the report. */
  double fuzzing = plan->seconds - fmin(1, plan->seconds / 10);
  run.deadline = run.start + fuzzing;
  run.last_shown = run.start;
  run.pairings = pairings_of(opened->targets, plan, fuzzing);
  run.jobs = allocate(plan->jobs, sizeof *run.jobs);
  run.turns = allocate(plan->jobs, sizeof *run.turns);
  /* Each shard does it all, since another machine may have other kernels. */
  for (size_t i = 0; i < opened->targets->count; i++) {
    const fuzz_target *target = &opened->targets->items[i];
    if (target->enumerated && plan_includes(plan, target))
      routines_start(&run.routines, target, run.rng.state);
  }
  history_start(&run.kept, plan, opened);
  history_add_point(&run.kept, 0, 0, 0);
  supervisor loop = {run.jobs, plan->jobs, &run, start_turn, finish_turn, is_interrupted, tick};
  bool ok =
      announce_start(&run, error) && findings_review(&run.found, error) && supervise(&loop, error);
  observe(&run, true);
  iterhash_error later;
  if (!save_record(&run, ok, ok ? error : &later)) ok = false;
  history_release(&run.kept);
  replayer_pool_release(&run.found.workers);
  routines_release(&run.routines);
  pairings_release(&run.pairings);
  free(run.turns);
  free(run.jobs);
  return ok;
}
