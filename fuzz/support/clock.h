/* Time for budgets and rates. */
#ifndef FUZZ_SUPPORT_CLOCK_H
#define FUZZ_SUPPORT_CLOCK_H

#include <time.h>

/* Monotonic, from an arbitrary origin. */
static inline double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Returns early on a signal. */
static inline void clock_sleep(double seconds) {
  time_t whole = (time_t)seconds;
  struct timespec pause = {whole, (long)((seconds - (double)whole) * 1e9)};
  nanosleep(&pause, NULL);
}

#endif
