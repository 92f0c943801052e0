/* How a worker is told what to run, and how it answers. Both ends come from one build, so structs
 * travel as they are: this is not a stored format. */
#ifndef FUZZ_RUNNING_REPLAY_WORKER_PROTOCOL_H
#define FUZZ_RUNNING_REPLAY_WORKER_PROTOCOL_H

#include "fuzz/cases/case/execute.h"

/* Holds three inherited descriptors, "SOCKET,JOB,CASES": a socket on which one byte starts a job
 * and one byte ends it, a file that both ends map as a worker_job, and a file of cases. */
#define WORKER_VARIABLE "ITERHASH_WORKER"

typedef struct worker_request {
  bool decode; /* replace the bytes in the file of cases by the case that they stand for */

  oracle judge;

  double seconds;
} worker_request;

/* The process that runs the case writes this as it goes, so a crash leaves what was known. */
typedef struct worker_reply {
  bool finished;
  bool passed;
  verdict failure;
  case_results results;

} worker_reply;

typedef enum worker_ending { WORKER_ENDED, WORKER_TIMED_OUT, WORKER_OVER_MEMORY } worker_ending;

typedef struct worker_job {
  worker_request request;
  worker_reply reply;
  worker_ending ending;
  int status; /* from waitpid */
} worker_job;

/* Both go on from `offset`, and move it. Release a received case even after a failure. */
bool case_send(int file, size_t *offset, const test_case *sent);
bool case_receive(int file, size_t *offset, test_case *received);

#endif
