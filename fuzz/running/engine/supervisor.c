#include "fuzz/running/engine/supervisor.h"

#include "fuzz/support/clock.h"

#define POLL_SECONDS 0.02
#define LONGEST_START 60.0   /* past the deadline */
#define SUSPICIOUS_STALL 0.5 /* seconds without an execution */

bool engine_job_is_over(const engine_job *job, double now) {
  const engine_progress *progress = &job->progress;
  double late = now - job->deadline;
  if (!progress->running) return true;
  if (progress->counts.executions == 0 || (job->awaits_coverage && progress->edges == 0))
    return late > LONGEST_START;
  /* AFL++ runs a slow input twice before it calls it a hang. */
  return late >= (progress->stalled_seconds > SUSPICIOUS_STALL ? 2 * job->hang_seconds + 1 : 0);
}

static bool finish(const supervisor *loop, size_t index, iterhash_error *error) {
  engine_job *job = &loop->jobs[index];
  iterhash_error trouble;
  bool went_well = engine_stop(job->run, &job->progress, &trouble);
  bool ok = loop->finish(loop->context, index, went_well ? NULL : trouble.message, error);
  engine_free(job->run);
  *job = (engine_job){0};
  return ok;
}

bool supervise(const supervisor *loop, iterhash_error *error) {
  bool ok = true;
  for (bool busy = true; ok && busy && !loop->must_end(loop->context); clock_sleep(POLL_SECONDS)) {
    busy = false;
    for (size_t i = 0; ok && i < loop->job_count; i++) {
      engine_job *job = &loop->jobs[i];
      if (job->run != NULL) engine_poll(job->run, &job->progress);
      if (job->run != NULL && engine_job_is_over(job, clock_seconds())) ok = finish(loop, i, error);
      if (ok && job->run == NULL && !loop->must_end(loop->context))
        ok = loop->start(loop->context, i, error);
      busy |= job->run != NULL;
    }
    ok = ok && (loop->tick == NULL || loop->tick(loop->context, &busy, error));
  }
  for (size_t i = 0; i < loop->job_count; i++)
    if (loop->jobs[i].run != NULL && !finish(loop, i, ok ? error : &(iterhash_error){0}))
      ok = false;
  return ok;
}
