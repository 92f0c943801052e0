#include "fuzz/check/runner/program.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#include "fuzz/check/harness/draw.h"
#include "fuzz/check/runner/lines.h"
#include "fuzz/running/replay/crash_report.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

#define START_SECONDS 6.0 /* on top of the first call's limit, until a start has been timed */
#define CHEAP_START_SECONDS 0.01
#define EXIT_SECONDS 1.0
#define STRAGGLER_MILLISECONDS 30

enum { LONGEST_ANSWER = 256, SHOWN_ANSWER = 80, STYLE_QUESTIONS = 24 };

typedef struct program {
  callee is;
  int input, answers;
  size_t calls;         /* that this process has had */
  double start_seconds; /* up to the first answer; 0 if there has been none */
  bool has_answered;    /* with one line that held a hash */
  bool waits_for_end;   /* it answered only once its input was closed */
  bool knows_style;
  number_style style;
} program;

static void stop(callee *called) {
  program *end = (program *)called;
  process_stop(&called->child, SIGKILL, 0);
  if (end->input >= 0) close(end->input);
  if (end->answers >= 0) close(end->answers);
  end->input = end->answers = -1;
}

/* On a terminal most languages print each line at once. Without one to be had, a pipe must do. */
static bool open_answers(int ends[2]) {
  struct termios mode;
  ends[0] = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
  const char *name = ends[0] >= 0 && unlockpt(ends[0]) == 0 ? ptsname(ends[0]) : NULL;
  ends[1] = name != NULL ? open(name, O_RDWR | O_NOCTTY | O_CLOEXEC) : -1;
  if (ends[1] >= 0 && tcgetattr(ends[1], &mode) == 0) {
    cfmakeraw(&mode);
    tcsetattr(ends[1], TCSANOW, &mode);
  }
  if (ends[1] < 0 && ends[0] >= 0) close(ends[0]);
  return ends[1] >= 0 || pipe2(ends, O_CLOEXEC) == 0;
}

static bool start(program *end, iterhash_error *error) {
  callee *called = &end->is;
  int input[2], answers[2];
  stop(called);
  if (called->log < 0 || pipe2(input, O_CLOEXEC) != 0 || !open_answers(answers))
    return SYSTEM_FAILURE(error, "start", called->plan.arguments.items[0]);
  callee_trim_log(called, true);
  called->plan.input = input[0];
  called->plan.answers = answers[1];
  bool started = process_start(&called->plan, called->log, &called->child, error);
  close(input[0]);
  close(answers[1]);
  end->input = input[1];
  end->answers = answers[0];
  end->calls = 0;
  fcntl(end->input, F_SETFL, O_NONBLOCK);
  return started;
}

static bool has_output(const program *end, int milliseconds) {
  return poll(&(struct pollfd){.fd = end->answers, .events = POLLIN}, 1, milliseconds) > 0;
}

/* It stops early if the program has gone, or has printed something: the answer shows which. */
static void send_line(program *end, call_account *account, const char *line, size_t size) {
  struct sigaction usual;
  sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, &usual);
  for (size_t done = 0; done < size;) {
    ssize_t sent = write(end->input, line + done, size - done);
    if (sent > 0) done += (size_t)sent;
    if (sent < 0 && (errno == EPIPE || has_output(end, 0) ||
                     !callee_wait(&end->is, account, end->input, POLLOUT)))
      break;
  }
  sigaction(SIGPIPE, &usual, NULL);
}

/* Up to a line end or a full buffer, with all else that came at the same time. */
static bool receive_line(program *end, call_account *account, char answer[LONGEST_ANSWER]) {
  size_t size = 0;
  while (size + 1 < LONGEST_ANSWER) {
    /* A second line would pass for the next answer, so at first it is waited for. */
    if (memchr(answer, '\n', size) != NULL &&
        (end->has_answered || !has_output(end, STRAGGLER_MILLISECONDS)))
      break;
    ssize_t got =
        account->ending == WORKER_ENDED && callee_wait(&end->is, account, end->answers, POLLIN)
            ? read(end->answers, answer + size, LONGEST_ANSWER - 1 - size)
            : 0;
    if (got <= 0) break;
    size += (size_t)got;
  }
  for (size_t i = 0; i < size; i++)
    if (answer[i] == '\0') answer[i] = '?';
  answer[size] = '\0';
  return size + 1 == LONGEST_ANSWER || strchr(answer, '\n') != NULL;
}

static void describe_silence(program *end, const call_account *account, replay *failure) {
  callee *called = &end->is;
  close(end->input);
  end->input = -1;
  char late = 0;
  end->waits_for_end = account->ending == WORKER_TIMED_OUT && end->start_seconds == 0 &&
                       has_output(end, (int)(1000 * EXIT_SECONDS)) &&
                       read(end->answers, &late, 1) == 1;
  if (account->ending == WORKER_ENDED) process_wait(&called->child, EXIT_SECONDS);
  stop(called);
  callee_describe_end(called, account, called->child.status, failure);
  verdict *said = &failure->failure;
  const verdict was = *said;
  if (end->waits_for_end)
    verdict_fail(said, was.cause,
                 "the program answers only when its input ends: it must read one line at a time, "
                 "and flush each answer");
  AUTO_FREE char *log = crash_log_read(called->log);
  if (failure->kind == FINDING_HANG) text_replace(&failure->report, log);
}

static bool describe_garble(program *end, char *answer, bool has_more, replay *failure) {
  answer[SHOWN_ANSWER] = '\0';
  AUTO_FREE char *shown = text_printable(answer, false);
  stop(&end->is);
  *failure =
      (replay){.failed = true, .kind = FINDING_MISMATCH, .report = crash_log_read(end->is.log)};
  return verdict_fail(&failure->failure, CAUSE_GARBLED, "the program printed '%s', which is %s",
                      shown,
                      has_more                         ? "more than one line"
                      : end->is.task->params.bits > 64 ? "not 32 hex digits"
                                                       : "no number of up to 64 bits");
}

static bool call(callee *called, const prepared_call *made, invocation_result *result,
                 replay *failure) {
  program *end = (program *)called;
  call_account account = {.watched.id = called->child.id};
  const bool is_first = end->calls++ == 0;
  if (is_first)
    account.charged = end->start_seconds == 0 ? -START_SECONDS : -3 * end->start_seconds;
  size_t size = 0;
  AUTO_FREE char *line = line_of_call(called->task, made, &size);
  char answer[LONGEST_ANSWER];
  double began = clock_seconds();
  send_line(end, &account, line, size);
  if (!receive_line(end, &account, answer)) {
    describe_silence(end, &account, failure);
    return false;
  }
  double seconds = clock_seconds() - began;
  if (is_first && (end->start_seconds == 0 || seconds < end->start_seconds))
    end->start_seconds = seconds;
  if (!is_first) called->worked += seconds;
  size_t line_size = strcspn(answer, "\n");
  if (answer[line_size] != '\0' && answer[line_size + 1] != '\0')
    return describe_garble(end, answer, true, failure);
  answer[line_size] = '\0';
  if (!line_read_answer(called->task, answer, &end->style, result))
    return describe_garble(end, answer, false, failure);
  return end->has_answered = true;
}

/* "10" is ten or sixteen, so a few answers must show how the program writes before any is judged. A
 * call that fails here is left for the search to meet, unless the program cannot be tested at all.
 */
static bool learn_style(program *end, iterhash_error *error) {
  const check_task *task = end->is.task;
  iterhash_rng rng = {1};
  replay failure = {0};
  end->knows_style = true;
  for (size_t i = 0; i < STYLE_QUESTIONS && !failure.failed; i++) {
    test_case asked;
    prepared_call made;
    if (task->kind == CASE_FIELD) task_draw(task, &rng, &asked);
    if (task->kind == CASE_HASH)
      task_draw_length(task, i < task->longest ? i + 1 : task->longest, &rng, &asked);
    if (trial_prepare(task, &asked, ITERHASH_BY_CALL, false, &made))
      call(&end->is, &made, &(invocation_result){0}, &failure);
    prepared_call_release(&made);
    case_release(&asked);
  }
  replay_release(&failure);
  if (end->waits_for_end) return FAILURE(error, "%s", failure.failure.detail);
  /* The wait for a start that never answers need not be repeated. */
  if (end->start_seconds == 0 && failure.kind == FINDING_HANG)
    end->start_seconds = CHEAP_START_SECONDS;
  return true;
}

static bool begin(callee *called, freshness wanted, iterhash_error *error) {
  program *end = (program *)called;
  if (!end->knows_style && (!start(end, error) || !learn_style(end, error))) return false;
  bool renews = wanted == FRESH_PROCESS ||
                (wanted == FRESH_IF_CHEAP && end->start_seconds < CHEAP_START_SECONDS);
  return (called->child.id != 0 && (!renews || end->calls == 0)) || start(end, error);
}

callee *program_new(const check_task *task, process_plan plan) {
  static const callee_methods methods = {begin, call, NULL, stop};
  program *end = allocate(1, sizeof *end);
  /* Its output is a terminal, but is no place for colours. */
  text_list_add(&plan.environment, "TERM=dumb");
  text_list_add(&plan.environment, "NO_COLOR=1");
  text_list_add(&plan.environment, "FORCE_COLOR");
  *end = (program){{&methods, task, plan, .log = crash_log_open()}, .input = -1, .answers = -1};
  return &end->is;
}
