/* The hash functions that are timed, and the goals that are set for them. */
#ifndef TESTS_BENCH_SUBJECTS_H
#define TESTS_BENCH_SUBJECTS_H

#include "iterhash/iterhash.h"

/* One character at a time, as a programmer would write this very function. */
typedef uint64_t plain_loop(const iterhash_params *params, const void *chars, size_t count);

/* Each is the least speed that is wanted, as a multiple of another's; 0 for none. */
typedef struct speed_goals {
  double xxh3, crc64, plain; /* one string of 64 KiB */
  double batch;              /* many such strings, against the plain loop */
  double short_xxh3;         /* 32 bytes */
  /* 64 KiB again: against this library's code for the spec `rival_spec`, or else against this other
   * subject. Every library that has that spec is shown. */
  const char *rival, *rival_spec;
  double of_rival;
} speed_goals;

typedef struct subject {
  const char *name;
  const char *spec; /* what it leaves open is drawn */
  unsigned width;
  plain_loop *plain; /* NULL for a digest */
  speed_goals goals;
} subject;

const subject *subject_named(const char *name);

/* NULL past the last. */
const subject *subject_at(size_t index);

#endif
