#include "fuzz/running/replay/replayer.h"

#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include "fuzz/cases/case/tally.h"
#include "fuzz/running/replay/crash_report.h"
#include "fuzz/running/replay/worker/meter.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/layout.h"
#include "fuzz/support/limits.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/process.h"

#define START_SECONDS 60

struct replayer {
  process child;
  int socket, job_file, cases, log;
  worker_job *job;
  replay_function *function; /* if not NULL, it stands in for all the above */
  void *context;
};

void replayer_free(replayer *worker) {
  if (worker == NULL) return;
  process_stop(&worker->child, SIGKILL, 0);
  if (worker->job != MAP_FAILED) munmap(worker->job, sizeof *worker->job);
  int descriptors[] = {worker->socket, worker->job_file, worker->cases, worker->log};
  for (size_t i = 0; i < COUNT_OF(descriptors); i++)
    if (descriptors[i] >= 0) close(descriptors[i]);
  free(worker);
}

/* Waits for the byte with which the worker says that it is ready for a job. */
static bool await_worker(const replayer *worker, double seconds, iterhash_error *error) {
  char byte = 0;
  for (double deadline = clock_seconds() + seconds; clock_seconds() < deadline;) {
    if (poll(&(struct pollfd){.fd = worker->socket, .events = POLLIN}, 1, 1000) <= 0) continue;
    if (recv(worker->socket, &byte, 1, 0) == 1) return true;
    break;
  }
  AUTO_FREE char *log = crash_log_read(worker->log);
  AUTO_FREE char *report = crash_report_extract(log);
  return FAILURE(error, "the replay worker stopped outside a case: %.*s",
                 (int)strcspn(report, "\n"), report[0] != '\0' ? report : "no message");
}

static bool start_process(replayer *worker, const char *program, int far_socket,
                          iterhash_error *error) {
  /* Unlike the originals, these copies stay open in the new program. */
  int inherited[] = {dup(far_socket), dup(worker->job_file), dup(worker->cases)};
  process_plan plan = {0};
  text_list_add(&plan.arguments, program);
  text_list *variables = &plan.environment;
  text_list_format(variables, WORKER_VARIABLE "=%d,%d,%d", inherited[0], inherited[1],
                   inherited[2]);
  crash_report_ask(variables, true);
  text_list_add(variables, TALLY_VARIABLE);
  bool ok = process_start(&plan, worker->log, &worker->child, error);
  process_plan_release(&plan);
  for (size_t i = 0; i < COUNT_OF(inherited); i++) close(inherited[i]);
  return ok;
}

static replayer *start(const char *program, iterhash_error *error) {
  replayer *worker = allocate(1, sizeof *worker);
  *worker = (replayer){.job_file = memfd_create("job", MFD_CLOEXEC),
                       .cases = memfd_create("cases", MFD_CLOEXEC),
                       .log = crash_log_open(),
                       .job = MAP_FAILED};
  int sockets[2] = {-1, -1};
  if (worker->cases >= 0 && worker->log >= 0 &&
      ftruncate(worker->job_file, sizeof *worker->job) == 0 &&
      socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) == 0)
    worker->job =
        mmap(NULL, sizeof *worker->job, PROT_READ | PROT_WRITE, MAP_SHARED, worker->job_file, 0);
  worker->socket = sockets[0];
  bool ok = worker->job == MAP_FAILED ? SYSTEM_FAILURE(error, "start", program)
                                      : start_process(worker, program, sockets[1], error);
  if (sockets[1] >= 0) close(sockets[1]);
  if (ok && await_worker(worker, START_SECONDS, error)) return worker;
  replayer_free(worker);
  return NULL;
}

replayer *replayer_for_build(replayer_pool *pool, core_build build, iterhash_error *error) {
  static const char *const names[BUILD_COUNT] = {[BUILD_ASAN] = LAYOUT_LIBEXEC "replay",
                                                 [BUILD_MSAN] = LAYOUT_LIBEXEC "replay-msan",
                                                 [BUILD_PLAIN] = LAYOUT_LIBEXEC "replay-plain"};
  if (pool->workers[build] != NULL) return pool->workers[build];
  AUTO_FREE char *program = layout_find(names[build], error);
  if (program == NULL || (build != BUILD_PLAIN && !limits_allow_sanitizers(error))) return NULL;
  return pool->workers[build] = start(program, error);
}

void replayer_pool_release(replayer_pool *pool) {
  for (core_build build = 0; build < BUILD_COUNT; build++) replayer_free(pool->workers[build]);
  *pool = (replayer_pool){0};
}

replayer *replayer_for_function(replay_function *function, void *context) {
  replayer *worker = allocate(1, sizeof *worker);
  *worker = (replayer){.socket = -1,
                       .job_file = -1,
                       .cases = -1,
                       .log = -1,
                       .job = MAP_FAILED,
                       .function = function,
                       .context = context};
  return worker;
}

void replay_describe_stop(replay *result, worker_ending ending, const char *cause, double seconds) {
  result->kind = ending == WORKER_TIMED_OUT ? FINDING_HANG : FINDING_OUT_OF_MEMORY;
  if (ending == WORKER_TIMED_OUT) {
    verdict_fail(&result->failure, cause, "%s did not return within %.1f s", cause, seconds);
  } else {
    verdict_fail(&result->failure, cause, "%s used more than %d MiB", cause,
                 WORKER_MEMORY_LIMIT_MB);
  }
}

/* Where a stopped job stood differs from run to run, so its cause is what it was working on. */
static void describe_stop(const replayer *worker, const test_case *tested, replay *result) {
  const char *kernel = iterhash_kernel_name(result->results.kernel);
  AUTO_FREE char *cause =
      tested->kind == CASE_BYTES ? text_copy(tested->bytes.target)
      : tested->kind == CASE_FIELD
          ? text_format("%s %s", iterhash_op_at(tested->field.op)->name, kernel)
          : text_format("%s %s", iterhash_family_at(tested->hash.params.family)->name, kernel);
  replay_describe_stop(result, worker->job->ending, cause, worker->job->request.seconds);
}

static void read_result(const replayer *worker, const test_case *tested, replay *result) {
  const worker_reply *reply = &worker->job->reply;
  *result = (replay){.failed = !reply->passed,
                     .kind = FINDING_MISMATCH,
                     .failure = reply->failure,
                     .results = reply->results};
  AUTO_FREE char *log = crash_log_read(worker->log);
  if (reply->finished && strstr(log, "LeakSanitizer: detected memory leaks") == NULL) return;
  result->failed = true;
  AUTO_FREE char *report = crash_report_extract(log);
  if (worker->job->ending == WORKER_ENDED) {
    result->kind = crash_report_classify(report, worker->job->status, &result->failure);
    result->report = text_copy(report);
  } else {
    describe_stop(worker, tested, result);
    result->report = crash_report_stack(report);
  }
}

static bool run_job(replayer *worker, const worker_request *request, const test_case *tested,
                    replay *result, iterhash_error *error) {
  *result = (replay){0};
  *worker->job = (worker_job){.request = *request};
  size_t offset = 0;
  if (ftruncate(worker->log, 0) != 0 || !case_send(worker->cases, &offset, tested) ||

      send(worker->socket, "", 1, MSG_NOSIGNAL) != 1)
    return SYSTEM_FAILURE(error, "pass a case to", "the replay worker");
  /* The worker keeps the time. This limit is only for a worker that is itself stuck. */
  if (!await_worker(worker, START_SECONDS + 50 * request->seconds, error)) return false;
  read_result(worker, tested, result);
  return true;
}

bool replayer_run(replayer *worker, const replay_plan *plan, replay *result,
                  iterhash_error *error) {
  if (worker->function != NULL) return worker->function(worker->context, plan, result, error);
  worker_request request = {.judge = plan->judge, .seconds = plan->hang_seconds};
  return run_job(worker, &request, plan->tested, result, error);
}

bool replayer_decode(replayer *worker, test_case *input, double hang_seconds, replay *result,
                     iterhash_error *error) {
  worker_request request = {.decode = true, .seconds = hang_seconds};
  if (!run_job(worker, &request, input, result, error)) return false;
  if (result->failed) return true;
  case_release(input);
  size_t offset = 0;
  return case_receive(worker->cases, &offset, input) ||
         SYSTEM_FAILURE(error, "read a case from", "the replay worker");
}

void replay_release(replay *result) {
  free(result->report);
  result->report = NULL;
}

replay_plan replay_plan_of(const finding *found, double hang_seconds) {
  return (replay_plan){.tested = &found->tested,
                       .earlier = found->earlier,

                       .judge = ORACLE_REFERENCE,
                       .hang_seconds = hang_seconds};
}

bool replay_matches(const replay *result, const finding *found) {
  return result->failed && result->kind == found->kind &&
         strcmp(result->failure.cause, found->cause) == 0;
}

void replay_describe(const replay *result, finding *found) {
  found->kind = result->kind;
  found->kernel = result->results.kernel;
  found->unconfirmed = false;
  text_replace(&found->cause, result->failure.cause);
  text_replace(&found->detail, result->failure.detail);
  text_replace(&found->report, result->report);
}
