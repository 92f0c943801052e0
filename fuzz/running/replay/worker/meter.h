/* The time and the memory that another process takes over one case. */
#ifndef FUZZ_RUNNING_REPLAY_WORKER_METER_H
#define FUZZ_RUNNING_REPLAY_WORKER_METER_H

#include <stdbool.h>
#include <sys/types.h>

#define WORKER_MEMORY_LIMIT_MB 2048

typedef struct meter {
  pid_t id;
  double last_look, last_cpu;
} meter;

meter meter_start(pid_t id);

/* The seconds since the last reading. A process is charged for running and for sleeping, but not
 * for waiting its turn on a busy machine. */
double meter_read(meter *watched, bool *sleeps);

bool meter_is_over_memory(const meter *watched);

#endif
