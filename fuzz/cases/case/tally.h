/* Counts of what a target exercised, in a shared file that outlives a crash or a kill. */
#ifndef FUZZ_CASES_CASE_TALLY_H
#define FUZZ_CASES_CASE_TALLY_H

#include "iterhash/iterhash.h"

/* Names the file in an engine's environment. Without it, counts stay in the process. */
#define TALLY_VARIABLE "ITERHASH_TALLY"

/* The driver of AFL++ 4 runs this before any input of ours, and that of 5 does not. */
#define WARM_UP_INPUT "##SI"

/* The file is this struct, for one engine run by one build: it is not a stored format. */
typedef struct tally {
  uint64_t executions;
  uint64_t by_gmp;     /* those that GMP judged, of a user's code only */
  uint64_t warming_up; /* 1 if the latest input is WARM_UP_INPUT */
  uint64_t hashes[ITERHASH_FAMILY_COUNT][ITERHASH_KERNEL_COUNT];
  uint64_t operations[ITERHASH_OP_COUNT][ITERHASH_KERNEL_COUNT];
} tally;

/* This process's counts. Never NULL. */
tally *tally_current(void);

/* For a target to call as each input arrives. */
void tally_note_input(const uint8_t *data, size_t size);

/* Adds what was counted between two readings. */
void tally_add(tally *sum, const tally *earlier, const tally *later);

/* Leaves `counts` alone if the file cannot be read. */
void tally_read(const char *path, tally *counts);

#endif
