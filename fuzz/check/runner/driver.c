#include "fuzz/check/runner/driver.h"

#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

#include "fuzz/cases/case/tally.h"
#include "fuzz/check/calling/serve.h"
#include "fuzz/running/replay/crash_report.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

#define SETUP_SECONDS 600.0
#define REPORT_SECONDS 10.0 /* for a sanitizer to print the stack of a process that was stopped */

typedef struct driver {
  callee is;
  bool swapped;
  int socket;
  pid_t listener; /* the driver itself or, after a fork, its child */
  bool is_used;   /* the child has had a call */
} driver;

static bool has_child(const driver *end) {
  return end->listener != end->is.child.id;
}

static void swap_bytes(const driver *end, void *start, size_t size, size_t unit) {
  for (uint8_t *at = start; end->swapped && at < (uint8_t *)start + size; at += unit)
    for (size_t i = 0; i < unit / 2; i++) {
      uint8_t low = at[i];
      at[i] = at[unit - 1 - i];
      at[unit - 1 - i] = low;
    }
}

/* A failure shows when the reply is due. */
static void send_request(driver *end, driver_command command, const prepared_call *call) {
  driver_request request = {.command = command};
  if (call != NULL) request.asked = call->asked;
  const size_t key_size = request.asked.key_size, char_size = request.asked.char_size,
               chars_size = request.asked.count * char_size,
               size = sizeof request + key_size + chars_size;
  AUTO_FREE uint8_t *message = reallocate(NULL, size, 1);
  swap_bytes(end, memcpy(message, &request, sizeof request),
             offsetof(driver_request, asked.digests), 8);
  if (call != NULL) {
    uint8_t *key = message + sizeof request;
    swap_bytes(end, memcpy(key, call->key, key_size), key_size,
               end->is.task->params.bits > 64 ? 1 : 8);
    swap_bytes(end, memcpy(key + key_size, call->chars, chars_size), chars_size, char_size);
  }
  for (size_t done = 0; done < size;) {
    ssize_t sent = send(end->socket, message + done, size - done, MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return;
    if (sent > 0) done += (size_t)sent;
  }
}

static bool receive(driver *end, call_account *account, driver_reply *reply) {
  if (!callee_wait(&end->is, account, end->socket, POLLIN) ||
      recv(end->socket, reply, sizeof *reply, MSG_WAITALL) != (ssize_t)sizeof *reply)
    return false;
  swap_bytes(end, reply, offsetof(driver_reply, result.digest), 8);
  return true;
}

static bool receive_within(driver *end, double seconds, driver_reply *reply) {
  call_account account = {.watched.id = end->listener};
  double limit = end->is.limit;
  end->is.limit = seconds;
  bool received = receive(end, &account, reply);
  end->is.limit = limit;
  return received;
}

static void stop(callee *called) {
  driver *end = (driver *)called;
  process_stop(&called->child, SIGKILL, 0);
  if (end->socket >= 0) close(end->socket);
  end->socket = -1;
  end->listener = 0;
}

static bool fail_outside_a_case(driver *end, iterhash_error *error) {
  replay ended = {0};
  process_wait(&end->is.child, 1);
  stop(&end->is);
  callee_describe_end(&end->is, &(call_account){0}, end->is.child.status, &ended);
  AUTO_FREE char *report = ended.report;
  bool has_summary = strstr(report, "SUMMARY: ") != NULL;
  return FAILURE(error,
                 "the subject stopped before its first call, as it was loaded or set up: %s%s%s",
                 ended.failure.detail, has_summary || *report == '\0' ? "" : ": ",
                 has_summary ? "" : text_last_line(report));
}

static bool start(driver *end, iterhash_error *error) {
  callee *called = &end->is;
  int sockets[2];
  if (called->log < 0 || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
    return SYSTEM_FAILURE(error, "start", called->plan.arguments.items[0]);
  end->socket = sockets[0];
  /* Unlike the original, this copy stays open in the new program. */
  int inherited = dup(sockets[1]);
  text_list_format(&called->plan.environment, DRIVER_VARIABLE "=%d", inherited);
  bool started = process_start(&called->plan, called->log, &called->child, error);
  close(inherited);
  close(sockets[1]);
  end->listener = called->child.id;
  driver_reply reply;
  if (!started) stop(called);
  return started && (receive_within(end, SETUP_SECONDS, &reply) || fail_outside_a_case(end, error));
}

static bool end_child(callee *called, iterhash_error *error) {
  driver *end = (driver *)called;
  driver_reply reply;
  if (called->child.id == 0) return start(end, error);
  if (!has_child(end)) return true;
  send_request(end, DRIVER_END, NULL);
  end->listener = called->child.id;
  return receive_within(end, SETUP_SECONDS, &reply) || fail_outside_a_case(end, error);
}

static bool begin(callee *called, freshness wanted, iterhash_error *error) {
  driver *end = (driver *)called;
  if (has_child(end) && (wanted == ANY_PROCESS || !end->is_used)) return true;
  if (!end_child(called, error)) return false;
  send_request(end, callee_trim_log(called, true) ? DRIVER_FORK_SYMBOLIZED : DRIVER_FORK, NULL);
  driver_reply reply;
  if (!receive_within(end, SETUP_SECONDS, &reply)) return fail_outside_a_case(end, error);
  end->listener = (pid_t)reply.number;
  end->is_used = false;
  return true;
}

/* An answer may still have come just before the signal did. */
static bool abort_child(driver *end, driver_reply *reply) {
  static const int signals[] = {SIGABRT, SIGKILL};
  for (size_t i = 0; i < COUNT_OF(signals); i++) {
    kill(end->listener, signals[i]);
    while (receive_within(end, REPORT_SECONDS, reply))
      if (reply->event == DRIVER_ENDED) return true;
  }
  return false;
}

static bool call(callee *called, const prepared_call *made, invocation_result *result,
                 replay *failure) {
  driver *end = (driver *)called;
  call_account account = {.watched.id = end->listener, .watches_memory = true};
  driver_reply reply = {0};
  end->is_used = true;
  send_request(end, DRIVER_INVOKE, made);
  bool replied = receive(end, &account, &reply);
  if (replied && reply.event == DRIVER_ANSWERED) {
    called->worked += (double)reply.number * 1e-9;
    *result = reply.result;
    return true;
  }
  called->worked += account.charged;
  if (account.ending != WORKER_ENDED && has_child(end)) replied = abort_child(end, &reply);
  end->listener = called->child.id;
  if (!replied) stop(called);
  callee_describe_end(called, &account, replied ? (int)reply.number : called->child.status,
                      failure);
  return false;
}

callee *driver_new(const check_task *task, process_plan plan, bool swapped) {
  static const callee_methods methods = {begin, call, end_child, stop};
  driver *end = allocate(1, sizeof *end);
  crash_report_ask(&plan.environment, false);
  text_list_add(&plan.environment, TALLY_VARIABLE);
  text_list_add(&plan.environment, TASK_VARIABLE);
  *end = (driver){{&methods, task, plan, .log = crash_log_open()}, swapped, .socket = -1};
  return &end->is;
}
