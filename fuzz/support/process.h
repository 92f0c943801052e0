/* Other programs, started from an argument vector and never through a shell. */
#ifndef FUZZ_SUPPORT_PROCESS_H
#define FUZZ_SUPPORT_PROCESS_H

#include <sys/types.h>

#include "fuzz/support/text.h"
#include "iterhash/error.h"

typedef struct process_plan {
  text_list arguments;   /* the first is the program, looked for in PATH unless it has a slash */
  text_list environment; /* "NAME=value" sets a variable, and "NAME" removes it */
  const char *folder;    /* where it runs; NULL for here */
  int input, answers;    /* if not 0, descriptors for its standard input and output */
} process_plan;

void process_plan_release(process_plan *plan);

/* A child in a process group of its own. It is killed if this process dies, and dumps no core. */
typedef struct process {
  pid_t id;   /* 0 once it has been reaped */
  int status; /* from waitpid, once it has been reaped */
} process;

/* Unless the plan says otherwise, standard input is empty, and standard output goes with standard
 * error to the descriptor `output`. */
bool process_start(const process_plan *plan, int output, process *child, iterhash_error *error);

/* Waits up to `seconds`, which may be 0. True once it has ended; its group is then killed. */
bool process_wait(process *child, double seconds);

/* Sends `signal_number`, and SIGKILL to the whole group after `grace` seconds. */
void process_stop(process *child, int signal_number, double grace);

#define PROCESS_OUTPUT_LIMIT ((size_t)1 << 20)

typedef struct process_result {
  int status; /* from waitpid */
  bool timed_out;
  char *output; /* to be freed: at least the last PROCESS_OUTPUT_LIMIT bytes, NULs as spaces */
} process_result;

/* Runs a program to its end, or for `seconds`. False only if it could not be started. */
bool process_run(const process_plan *plan, double seconds, process_result *result,
                 iterhash_error *error);

/* Whether a status from waitpid is an exit with 0. */
bool process_succeeded(int status);

/* How many processors this process may use. */
size_t process_cores(void);

/* The path, to be freed, of a program in PATH; NULL if there is none. */
char *process_find_program(const char *name);

#endif
