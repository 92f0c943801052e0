#include "fuzz/support/process.h"

#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <sys/personality.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/support/clock.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

void process_plan_release(process_plan *plan) {
  text_list_release(&plan->arguments);
  text_list_release(&plan->environment);
}

/* Runs in the child, and returns only on failure, with errno set. */
static void become_program(const process_plan *plan, int output, pid_t parent) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(127);
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  /* For the sanitizers. limits_allow_sanitizers has dealt with a refusal. */
  personality((unsigned long)personality(0xffffffff) | ADDR_NO_RANDOMIZE);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  int input = plan->input != 0 ? plan->input : open("/dev/null", O_RDONLY | O_CLOEXEC);
  if (input < 0 || dup2(input, STDIN_FILENO) < 0) return;
  if (dup2(plan->answers != 0 ? plan->answers : output, STDOUT_FILENO) < 0 ||
      dup2(output, STDERR_FILENO) < 0)
    return;
  if (plan->folder != NULL && chdir(plan->folder) != 0) return;
  for (size_t i = 0; i < plan->environment.count; i++) {
    char *variable = plan->environment.items[i];
    if ((strchr(variable, '=') != NULL ? putenv(variable) : unsetenv(variable)) != 0) return;
  }
  execvp(plan->arguments.items[0], plan->arguments.items);
}

bool process_start(const process_plan *plan, int output, process *child, iterhash_error *error) {
  const char *program = plan->arguments.items[0];
  *child = (process){0};
  /* The pipe closes on a successful exec, and otherwise carries errno. */
  int report[2];
  if (pipe2(report, O_CLOEXEC) != 0) return SYSTEM_FAILURE(error, "start", program);
  pid_t parent = getpid(), id = fork();
  if (id == 0) {
    become_program(plan, output, parent);
    int cause = errno;
    _exit(write(report[1], &cause, sizeof cause) < 0 ? 126 : 127);
  }
  int cause = id < 0 ? errno : 0;
  close(report[1]);
  while (id > 0 && read(report[0], &cause, sizeof cause) < 0 && errno == EINTR) continue;
  close(report[0]);
  if (cause == 0) {
    child->id = id;
    return true;
  }
  if (id > 0) waitpid(id, NULL, 0);
  errno = cause;
  return SYSTEM_FAILURE(error, "start", program);
}

static void kill_and_reap(process *child) {
  /* Until the leader is reaped, its number cannot pass to another group. */
  kill(-child->id, SIGKILL);
  while (waitpid(child->id, &child->status, 0) < 0 && errno == EINTR) continue;
  child->id = 0;
}

bool process_wait(process *child, double seconds) {
  double deadline = clock_seconds() + seconds, pause = 0.0002;
  while (child->id != 0) {
    siginfo_t info = {0};
    if (waitid(P_PID, (id_t)child->id, &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
        info.si_pid != 0) {
      kill_and_reap(child);
    } else if (clock_seconds() >= deadline) {
      return false;
    } else {
      clock_sleep(pause);
      if (pause < 0.01) pause *= 2;
    }
  }
  return true;
}

void process_stop(process *child, int signal_number, double grace) {
  if (child->id == 0) return;
  kill(child->id, signal_number);
  if (!process_wait(child, grace)) kill_and_reap(child);
}

/* Reads what the pipe holds into a buffer of twice the limit. False at the end of the pipe. */
static bool collect(int descriptor, char *output, size_t *size) {
  if (*size == 2 * PROCESS_OUTPUT_LIMIT) {
    memcpy(output, output + PROCESS_OUTPUT_LIMIT, PROCESS_OUTPUT_LIMIT);
    *size = PROCESS_OUTPUT_LIMIT;
  }
  ssize_t got = read(descriptor, output + *size, 2 * PROCESS_OUTPUT_LIMIT - *size);
  if (got > 0) *size += (size_t)got;
  return got > 0 || (got < 0 && errno == EINTR);
}

bool process_run(const process_plan *plan, double seconds, process_result *result,
                 iterhash_error *error) {
  int channel[2];
  if (pipe2(channel, O_CLOEXEC) != 0)
    return SYSTEM_FAILURE(error, "start", plan->arguments.items[0]);
  process child;
  bool started = process_start(plan, channel[1], &child, error);
  close(channel[1]);
  if (started) {
    double deadline = clock_seconds() + seconds;
    char *output = reallocate(NULL, 2 * PROCESS_OUTPUT_LIMIT + 1, 1);
    size_t size = 0;
    for (bool is_open = true; is_open && clock_seconds() < deadline;) {
      struct pollfd waiting = {.fd = channel[0], .events = POLLIN};
      is_open =
          poll(&waiting, 1, 50) > 0 ? collect(channel[0], output, &size) : !process_wait(&child, 0);
    }
    result->timed_out = !process_wait(&child, deadline - clock_seconds());
    if (result->timed_out) kill_and_reap(&child);
    for (size_t i = 0; i < size; i++)
      if (output[i] == '\0') output[i] = ' ';
    output[size] = '\0';
    result->status = child.status;
    result->output = reallocate(output, size + 1, 1);
  }
  close(channel[0]);
  return started;
}

bool process_succeeded(int status) {
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

size_t process_cores(void) {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}

char *process_find_program(const char *name) {
  const char *folders = getenv("PATH");
  if (folders == NULL) folders = "/usr/local/bin:/usr/bin:/bin";
  while (*folders != '\0') {
    size_t size = strcspn(folders, ":");
    char *path = text_format("%.*s/%s", (int)size, folders, name);
    if (size != 0 && access(path, X_OK) == 0 && !path_is_folder(path)) return path;
    free(path);
    folders += size + (folders[size] == ':');
  }
  return NULL;
}
