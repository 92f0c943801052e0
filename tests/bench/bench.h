/* The parts of the benchmark. */
#ifndef TESTS_BENCH_BENCH_H
#define TESTS_BENCH_BENCH_H

#include "tests/bench/subjects.h"

typedef struct bench_options {
  bool is_short;          /* only the sizes that have goals, and fewer turns */
  iterhash_kernel kernel; /* the one that is held to the goals */
  double budget;          /* seconds for each figure */
} bench_options;

/* Each prints its table and records its goals. */
void bench_hash(const subject *timed, const bench_options *options);
void bench_field(const bench_options *options);

enum { GOAL_TEXT_SIZE = 48 };

/* `ratio` is the core's speed over the other's. Does nothing if `wanted` is 0. */
void goal_record(const char *name, const char *what, double ratio, double wanted);
void goals_print(void);

/* Prints the message and exits with 2. */
_Noreturn void bench_fail(const char *name, const char *message);

#endif
