#include "fuzz/running/engine/guard.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "fuzz/running/engine/descendants.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define STOP_GRACE_SECONDS 0.25
#define MEMORY_CHECK_SECONDS 0.1

struct guard_record {
  int status;
  _Atomic uint64_t logged;
  char log[GUARD_LOG_SIZE]; /* a ring: byte i of the output is at i modulo the size */
};

static volatile sig_atomic_t stop_requested;

static void request_stop(int signal_number) {
  (void)signal_number;
  stop_requested = 1;
}

static void append_log(struct guard_record *record, const char *bytes, size_t size) {
  uint64_t logged = record->logged;
  for (size_t i = 0; i < size; i++) record->log[(logged + i) % GUARD_LOG_SIZE] = bytes[i];
  record->logged = logged + size;
}

/* False if nothing came in time. */
static bool pump_log(struct guard_record *record, int output, int milliseconds) {
  struct pollfd waiting = {.fd = output, .events = POLLIN};
  if (poll(&waiting, 1, milliseconds) <= 0) return false;
  char bytes[4096];
  ssize_t size = read(output, bytes, sizeof bytes);
  if (size > 0) append_log(record, bytes, (size_t)size);
  return size > 0;
}

/* Leaves the parent's terminal, group and descriptors, and asks to be told of its death. */
static void detach(void) {
  setsid();
  prctl(PR_SET_NAME, "engine-guard");
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  sigaction(SIGTERM, &(struct sigaction){.sa_handler = request_stop}, NULL);
  signal(SIGCHLD, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  int nothing = open("/dev/null", O_RDWR);
  for (int standard = 0; standard <= STDERR_FILENO; standard++) dup2(nothing, standard);
  closefrom(STDERR_FILENO + 1);
}

static void watch(const guard_plan *plan, struct guard_record *record, process *engine,
                  int output) {
  double next_check = 0;
  while (!stop_requested && !process_wait(engine, 0)) {
    pump_log(record, output, 10);
    if (plan->worker_limit_mb != 0 && clock_seconds() >= next_check) {
      descendants_abort_larger(engine->id, plan->worker_limit_mb);
      next_check = clock_seconds() + MEMORY_CHECK_SECONDS;
    }
  }
  if (engine->id != 0) kill(engine->id, plan->stop_signal);
  double deadline = clock_seconds() + STOP_GRACE_SECONDS;
  while (!process_wait(engine, 0) && clock_seconds() < deadline) pump_log(record, output, 1);
  process_stop(engine, SIGKILL, 0);
}

static _Noreturn void be_guardian(const guard_plan *plan, struct guard_record *record,
                                  pid_t parent) {
  detach();
  int channel[2];
  process engine;
  iterhash_error error = {.message = "cannot open a pipe"};
  if (getppid() == parent && pipe2(channel, O_CLOEXEC) == 0 &&
      process_start(&plan->engine, channel[1], &engine, &error)) {
    pid_t engine_id = engine.id;
    watch(plan, record, &engine, channel[0]);
    descendants_kill_all();
    descendants_remove_shared_memory(engine_id);
    while (pump_log(record, channel[0], 0)) continue;
    record->status = engine.status;
  } else {
    append_log(record, error.message, strlen(error.message));
  }
  if (getppid() != parent) folder_remove(plan->engine.folder);
  _exit(0);
}

bool guard_start(const guard_plan *plan, guard *started, iterhash_error *error) {
  const char *program = plan->engine.arguments.items[0];
  struct guard_record *record =
      mmap(NULL, sizeof *record, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (record == MAP_FAILED) return SYSTEM_FAILURE(error, "start", program);
  record->status = 127 << 8; /* as a shell reports a program that never ran */

  /* A request to stop must wait until the guardian can act on it. */
  sigset_t all, before;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, &before);
  pid_t parent = getpid(), id = fork();
  if (id == 0) be_guardian(plan, record, parent);
  bool ok = id > 0 || SYSTEM_FAILURE(error, "start", program);
  sigprocmask(SIG_SETMASK, &before, NULL);
  if (ok)
    *started = (guard){.guardian = {.id = id}, .record = record};
  else
    munmap(record, sizeof *record);
  return ok;
}

bool guard_ended(guard *running) {
  return process_wait(&running->guardian, 0);
}

void guard_stop(guard *running) {
  process_stop(&running->guardian, SIGTERM, 10);
}

int guard_status(const guard *ended) {
  return ended->record->status;
}

char *guard_log(const guard *running) {
  uint64_t end = running->record->logged;
  size_t size = end < GUARD_LOG_SIZE ? (size_t)end : GUARD_LOG_SIZE;
  char *log = allocate(size + 1, 1);
  for (size_t i = 0; i < size; i++) {
    log[i] = running->record->log[(end - size + i) % GUARD_LOG_SIZE];
    if (log[i] == '\0') log[i] = ' ';
  }
  return log;
}

void guard_release(guard *ended) {
  if (ended->record != NULL) munmap(ended->record, sizeof *ended->record);
  ended->record = NULL;
}
