/* A driver is a build of the subject that makes the calls which come to it over a socket.
 *
 * It runs the set-up once, and then forks on request, so that a case can have a fresh process.
 * Every message is in the driver's byte order. */
#ifndef FUZZ_CHECK_CALLING_SERVE_H
#define FUZZ_CHECK_CALLING_SERVE_H

#include "fuzz/check/calling/invoke.h"

/* Holds the number of the inherited socket. */
#define DRIVER_VARIABLE "ITERHASH_DRIVER"

typedef enum driver_command {
  DRIVER_INVOKE,          /* the key and the characters follow */
  DRIVER_FORK,            /* the child takes over, until it ends */
  DRIVER_FORK_SYMBOLIZED, /* the same, with a symbolizer that later children need not start anew */
  DRIVER_END
} driver_command;

typedef struct driver_request {
  uint64_t command;
  invocation asked;
} driver_request;

typedef enum driver_event {
  DRIVER_READY,    /* `number` is the process that now listens */
  DRIVER_ANSWERED, /* it is the nanoseconds of CPU time */
  DRIVER_ENDED     /* it is the child's status */
} driver_event;

typedef struct driver_reply {
  uint64_t event, number;
  invocation_result result;
} driver_reply;

void driver_set_up(void);

/* Exits once the other end has gone. */
_Noreturn void driver_serve(void);

#endif
