#include "fuzz/running/replay/worker/meter.h"

#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/support/clock.h"

static void read_process_file(pid_t id, const char *name, char *text, size_t size) {
  snprintf(text, size, "/proc/%d/%s", (int)id, name);
  int file = open(text, O_RDONLY | O_CLOEXEC);
  ssize_t got = file < 0 ? 0 : read(file, text, size - 1);
  text[got > 0 ? got : 0] = '\0';
  if (file >= 0) close(file);
}

static bool waits_for_cpu_or_runs(pid_t id) {
  char text[256];
  read_process_file(id, "stat", text, sizeof text);
  const char *name_end = strrchr(text, ')');
  return name_end != NULL && strncmp(name_end, ") R", 3) == 0;
}

bool meter_is_over_memory(const meter *watched) {
  char text[256], *resident = NULL;
  read_process_file(watched->id, "statm", text, sizeof text);
  (void)strtoull(text, &resident, 10);
  return strtoull(resident, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE) >> 20 >
         WORKER_MEMORY_LIMIT_MB;
}

static double cpu_seconds(pid_t id) {
  clockid_t clock = 0;
  struct timespec used = {0};
  if (clock_getcpuclockid(id, &clock) == 0) clock_gettime(clock, &used);
  return (double)used.tv_sec + (double)used.tv_nsec * 1e-9;
}

meter meter_start(pid_t id) {
  return (meter){id, clock_seconds(), cpu_seconds(id)};
}

double meter_read(meter *watched, bool *sleeps) {
  meter before = *watched;
  *watched = meter_start(before.id);
  *sleeps = !waits_for_cpu_or_runs(before.id);
  return *sleeps ? watched->last_look - before.last_look : watched->last_cpu - before.last_cpu;
}
