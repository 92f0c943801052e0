/* What the tests of the core share: hash functions of every shape, and the recorded vectors. */
#ifndef TESTS_CORE_SAMPLES_H
#define TESTS_CORE_SAMPLES_H

#include "core/kernels/limits.h"
#include "fuzz/cases/case/any_hash.h"
#include "fuzz/support/text.h"

#define EACH_KERNEL(kernel)                                                                        \
  for (iterhash_kernel kernel = 0; (kernel) < ITERHASH_KERNEL_COUNT; (kernel)++)                   \
    if (iterhash_kernel_available(kernel))

/* Past two of the largest blocks, with one of every smaller size behind them. */
enum { SAMPLE_LENGTH = 3 * ITERHASH_LARGEST_BLOCK - 1 };

/* Seeded specs, derived from the table of families, with keys for SAMPLE_LENGTH characters. */
text_list sample_specs(void);

/* Exits if the spec is bad. */
iterhash_params parse_or_exit(const char *spec);

/* The largest character of the alphabet that fits the width. */
uint64_t largest_char(const iterhash_params *params, unsigned width);

/* SAMPLE_LENGTH characters up to `max`, from malloc: random ones, with runs of 0 and of `max`. */
uint64_t *sample_chars(uint64_t max, uint64_t seed);

typedef struct vector {
  const char *spec;
  uint64_t *chars;
  size_t count;
  unsigned narrowest; /* the least width that holds the characters */
  wide hash;
} vector;

/* The stored vectors, and those that tests/vectors generates. */
#define ALL_VECTORS "tests/vectors/all.jsonl"
enum { LEAST_VECTORS = 2700 };

/* Calls `visit` on each line of the file, and counts them. */
size_t visit_vectors(const char *path, void (*visit)(const vector *line));

#endif
