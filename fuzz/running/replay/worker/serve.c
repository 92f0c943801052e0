#include "fuzz/running/replay/worker/serve.h"

#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/running/replay/worker/meter.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/memory.h"

#define TICK_NANOSECONDS 20000000
#define REFERENCE_SLOWNESS 20 /* how many times longer than the code under test GMP may take */
#define REPORT_SECONDS 10     /* for the sanitizer to print the stack of a stopped job */
#define LOG_LIMIT (16 << 20)  /* bytes; a job that prints for ever must not fill the memory */

/* Which of these exist depends on the sanitizer. */
__attribute__((weak)) void __sanitizer_symbolize_pc(void *pc, const char *format, char *text,
                                                    size_t size);
__attribute__((weak)) size_t __sanitizer_get_current_allocated_bytes(void);
__attribute__((weak)) int __lsan_do_recoverable_leak_check(void);

static _Noreturn void give_up(const char *reason) {
  fprintf(stderr, "the worker %s\n", reason);
  _exit(2);
}

static size_t allocated_bytes(void) {
  return __sanitizer_get_current_allocated_bytes != NULL ? __sanitizer_get_current_allocated_bytes()
                                                         : 0;
}

static void perform(const worker_service *service, worker_job *job, int cases) {
  test_case tested, other = {0};
  size_t offset = 0;
  if (!case_receive(cases, &offset, &tested)) give_up("cannot read its case");
  if (job->request.decode) {
    service->decode(&tested.bytes, &other);
    offset = 0;
    if (!case_send(cases, &offset, &other)) give_up("cannot write its case");
    job->reply.passed = true;
  } else {

    job->reply.passed = service->run(&tested, &job->request, &job->reply);
  }
  case_release(&tested);
  case_release(&other);
}

static _Noreturn void become_job(const worker_service *service, worker_job *job, int cases) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  size_t before = allocated_bytes();
  perform(service, job, cases);
  job->reply.finished = true;
  /* The search for leaks is slow, so it waits for a sign of one. */
  if (job->reply.passed && allocated_bytes() > before && __lsan_do_recoverable_leak_check != NULL)
    __lsan_do_recoverable_leak_check();
  _exit(0);
}

static off_t log_size(void) {
  struct stat log = {0};
  return fstat(STDERR_FILENO, &log) == 0 ? log.st_size : 0;
}

static void watch(pid_t id, worker_job *job, const sigset_t *child_signal) {
  double limit = job->request.seconds, charged = 0, stopped_at = 0;
  meter watched = meter_start(id);
  bool sleeps = false;
  worker_ending ending = WORKER_ENDED;
  int status = 0;
  while (waitpid(id, &status, WNOHANG) != id) {
    if (sigtimedwait(child_signal, NULL, &(struct timespec){0, TICK_NANOSECONDS}) > 0) continue;
    double now = clock_seconds(), spent = meter_read(&watched, &sleeps);
    charged += job->reply.results.in_reference ? spent / REFERENCE_SLOWNESS : spent;

    if (log_size() > LOG_LIMIT && ftruncate(STDERR_FILENO, 0) != 0) give_up("cannot trim its log");
    if (ending != WORKER_ENDED) {
      if (now > stopped_at + REPORT_SECONDS) kill(id, SIGKILL);
      continue;
    }
    if (charged > limit) ending = WORKER_TIMED_OUT;
    if (meter_is_over_memory(&watched)) ending = WORKER_OVER_MEMORY;
    if (ending != WORKER_ENDED) kill(id, SIGABRT);
    stopped_at = now;
  }
  job->ending = ending;
  job->status = status;
}

/* Jobs inherit the pipes to a running symbolizer, which saves each report from starting its own. */
static void start_symbolizer(void) {
  char text[256];
  if (__sanitizer_symbolize_pc != NULL)
    __sanitizer_symbolize_pc(__builtin_return_address(0), "%f", text, sizeof text);
}

_Noreturn void worker_serve(const worker_service *service) {
  char *text = getenv(WORKER_VARIABLE);
  if (text == NULL) give_up("is for iterhash to start: try `iterhash repro`");
  int descriptors[3];
  for (size_t i = 0; i < COUNT_OF(descriptors); i++)
    descriptors[i] = (int)strtol(text + (*text == ','), &text, 10);
  worker_job *job = mmap(NULL, sizeof *job, PROT_READ | PROT_WRITE, MAP_SHARED, descriptors[1], 0);
  if (job == MAP_FAILED) give_up("cannot map its job");
  sigset_t child_signal;
  sigemptyset(&child_signal);
  sigaddset(&child_signal, SIGCHLD);
  sigprocmask(SIG_BLOCK, &child_signal, NULL);
  bool reported = false;
  for (char byte = 0;
       write(descriptors[0], &byte, 1) == 1 && read(descriptors[0], &byte, 1) == 1;) {
    if (reported) start_symbolizer();
    pid_t id = fork();
    if (id < 0) give_up("cannot start a process");
    if (id == 0) become_job(service, job, descriptors[2]);
    watch(id, job, &child_signal);
    reported = log_size() != 0;
  }
  _exit(0);
}
