/* A process that answers calls: a driver, or a program of the user's. */
#ifndef FUZZ_CHECK_RUNNER_CALLEE_H
#define FUZZ_CHECK_RUNNER_CALLEE_H

#include "fuzz/check/harness/trial.h"
#include "fuzz/running/replay/replayer.h"
#include "fuzz/running/replay/worker/meter.h"
#include "fuzz/support/process.h"

typedef enum freshness {
  ANY_PROCESS,
  FRESH_IF_CHEAP, /* one that has had no call, unless that takes long to get */
  FRESH_PROCESS
} freshness;

typedef struct callee callee;

typedef struct callee_methods {
  /* Makes sure that a process listens. */
  bool (*begin)(callee *called, freshness wanted, iterhash_error *error);
  /* Requires one that does. False if it gave no answer, and `failure` then says why. */
  bool (*call)(callee *called, const prepared_call *call, invocation_result *result,
               replay *failure);
  /* Sends the next call to the process from which the fresh ones are made. May be NULL. */
  bool (*begin_warming)(callee *called, iterhash_error *error);
  void (*stop)(callee *called);
} callee_methods;

struct callee {
  const callee_methods *methods;
  const check_task *task;
  process_plan plan;
  process child;
  int log;
  double limit;  /* in seconds, for the next call */
  double worked; /* seconds in the subject, and */
  double slept;  /* more that it spent waiting. Each call adds to both */
};

/* For the methods. A call's account of time starts zeroed but for the process. */
typedef struct call_account {
  meter watched;
  double charged;
  bool watches_memory;
  worker_ending ending;
} call_account;

/* Waits until a descriptor is ready for `events`. False once the call is over its time or memory.
 */
bool callee_wait(callee *called, call_account *account, int descriptor, short events);

/* Says how the process ended, from its status and from what it printed. */
void callee_describe_end(const callee *called, const call_account *account, int status,
                         replay *failure);

/* Empties the log, if it has grown large or `always`. True if it held anything. */
bool callee_trim_log(const callee *called, bool always);

/* Accepts NULL. */
void callee_free(callee *called);

#endif
