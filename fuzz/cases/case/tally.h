/* Counts of what a target exercised, in a shared file that outlives a crash or a kill. */
#ifndef FUZZ_CASES_CASE_TALLY_H
#define FUZZ_CASES_CASE_TALLY_H

#include "iterhash/iterhash.h"

/* Names the file in an engine's environment. Without it, counts stay in the process. */
#define TALLY_VARIABLE "ITERHASH_TALLY"

/* The file is this struct, for one engine run by one build: it is not a stored format. */
typedef struct tally {
  uint64_t executions;
  uint64_t by_gmp; /* those that GMP judged, of a user's code only */
  uint64_t hashes[ITERHASH_FAMILY_COUNT][ITERHASH_KERNEL_COUNT];
  uint64_t operations[ITERHASH_OP_COUNT][ITERHASH_KERNEL_COUNT];
} tally;

/* This process's counts. Never NULL. */
tally *tally_current(void);

/* Adds what was counted between two readings. */
void tally_add(tally *sum, const tally *earlier, const tally *later);

/* Leaves `counts` alone if the file cannot be read. */
void tally_read(const char *path, tally *counts);

#endif
