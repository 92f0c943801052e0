#include "fuzz/check/runner/callee.h"

#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/running/replay/crash_report.h"
#include "fuzz/support/memory.h"

#define TICK_MILLISECONDS 10
#define LOG_LIMIT (16 << 20) /* bytes; a subject that prints for ever must not fill the memory */

bool callee_trim_log(const callee *called, bool always) {
  off_t size = lseek(called->log, 0, SEEK_END);
  return size > (always ? 0 : LOG_LIMIT) ? ftruncate(called->log, 0) == 0 : size > 0;
}

bool callee_wait(callee *called, call_account *account, int descriptor, short events) {
  while (poll(&(struct pollfd){.fd = descriptor, .events = events}, 1, TICK_MILLISECONDS) <= 0) {
    bool sleeps = false;
    /* Most calls return within one tick, and so never pay for a look at the process. */
    if (account->watched.last_look == 0) {
      account->watched = meter_start(account->watched.id);
      continue;
    }
    double spent = meter_read(&account->watched, &sleeps);
    account->charged += spent;
    if (sleeps) called->slept += spent;
    callee_trim_log(called, false);
    if (account->charged > called->limit) account->ending = WORKER_TIMED_OUT;
    if (account->watches_memory && meter_is_over_memory(&account->watched))
      account->ending = WORKER_OVER_MEMORY;
    if (account->ending != WORKER_ENDED) return false;
  }
  return true;
}

void callee_describe_end(const callee *called, const call_account *account, int status,
                         replay *failure) {
  AUTO_FREE char *log = crash_log_read(called->log);
  AUTO_FREE char *report = crash_report_extract(log);
  failure->failed = true;
  if (account->ending != WORKER_ENDED) {
    replay_describe_stop(failure, account->ending, "subject", called->limit);
    failure->report = crash_report_stack(report);
    return;
  }
  failure->kind = crash_report_classify(report, status, &failure->failure);
  failure->report = text_copy(report);
  const char *stray = strstr(log, INVOKE_STRAY(INVOKE_PAST_END)) != NULL       ? INVOKE_PAST_END
                      : strstr(log, INVOKE_STRAY(INVOKE_BEFORE_START)) != NULL ? INVOKE_BEFORE_START
                                                                               : NULL;
  if (stray != NULL)
    verdict_fail(&failure->failure, stray, "the subject %s of its input, into a guard page", stray);
}

void callee_free(callee *called) {
  if (called == NULL) return;
  called->methods->stop(called);
  process_plan_release(&called->plan);
  if (called->log >= 0) close(called->log);
  free(called);
}
