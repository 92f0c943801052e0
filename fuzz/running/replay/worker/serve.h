/* The worker's side: runs each job in a process of its own, and watches its time and memory. */
#ifndef FUZZ_RUNNING_REPLAY_WORKER_SERVE_H
#define FUZZ_RUNNING_REPLAY_WORKER_SERVE_H

#include "fuzz/running/replay/worker/protocol.h"

typedef struct worker_service {
  /* Fills in the reply, apart from `finished` and `passed`. True if the case passes. */
  bool (*run)(const test_case *tested, const worker_request *request, worker_reply *reply);
  void (*decode)(const bytes_case *input, test_case *decoded);
} worker_service;

/* Exits once the other end has gone. */
_Noreturn void worker_serve(const worker_service *service);

#endif
