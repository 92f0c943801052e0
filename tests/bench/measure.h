/* Times several ways of doing one job, in turns, so that all meet the same machine. */
#ifndef TESTS_BENCH_MEASURE_H
#define TESTS_BENCH_MEASURE_H

#include <stddef.h>
#include <stdint.h>

#include "iterhash/iterhash.h"

/* Makes the compiler forget a pointer or a number and all that it knew of memory, so that no call
 * is hoisted out of a timing loop or dropped from it. */
#define OPAQUE(variable) __asm__ volatile("" : "+r"(variable) : : "memory")

typedef struct contender contender;

/* Does the job `repeats` times. No repeat waits for the result of another. */
typedef void contender_run(const contender *self, size_t repeats);

struct contender {
  contender_run *run; /* NULL if it does not take part */
  const void *context;
  const void *data;
  size_t count;
  unsigned width;
  size_t repeats; /* in each turn; set by `measure` */
  double seconds; /* for one repeat, in its fastest turn; set by `measure` */
};

/* Gives each contender about `budget` seconds, and at least two turns. */
void measure(contender *contenders, size_t count, double budget);

#endif
