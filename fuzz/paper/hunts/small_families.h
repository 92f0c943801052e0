/* Families that are small enough to try every key on every input. */
#ifndef FUZZ_PAPER_HUNTS_SMALL_FAMILIES_H
#define FUZZ_PAPER_HUNTS_SMALL_FAMILIES_H

#include "fuzz/cases/case/verdict.h"
#include "fuzz/paper/hunts/input.h"

/* The first so many. In the others, all pairs are about equally likely to collide. */
#define SEARCHED_FAMILIES 16
#define SMALL_FAMILY_MAX_KEYS 512

/* What is proven of two strings' hashes together, beyond the bound on collisions. */
typedef enum joint_promise {
  JOINT_NOTHING,
  JOINT_INDEPENDENT,
  JOINT_INDEPENDENT_UP_TO_L,
  JOINT_INDEPENDENT_WITHOUT_TRAILING_ZERO,
  JOINT_INDEPENDENT_IN_LOW_BITS, /* the low L - n + 1 */
  JOINT_ALMOST_INDEPENDENT       /* at most (n + 1)/(p - 1) times 1/p */
} joint_promise;

typedef struct small_family {
  const char *name; /* of its result file */
  const char *spec;
  size_t max_length;
  joint_promise promise;
} small_family;

/* Two different non-empty strings, and their hashes under every key of a small family. */
typedef struct trial {
  const small_family *place;
  size_t index; /* of the small family */
  const iterhash_params *params;
  run_string strings[2]; /* all in `head` */
  size_t keys, collisions;
  uint64_t hashes[SMALL_FAMILY_MAX_KEYS][2];
} trial;

/* False if the input gives one string twice. Otherwise release the trial. */
bool trial_run(hunt_input *input, bool searched_only, trial *tried);
void trial_release(trial *tried);

/* False if the strings collide more often than is proven possible. */
bool trial_keeps_bound(const trial *tried, verdict *failure);

/* Fails with a cause made of the spec and `promise`, and the strings in its detail. */
bool trial_fail(const trial *tried, const char *promise, const char *detail, verdict *failure);

/* If results are wanted and this is the small family's best so far, saves it. */
void trial_record(const trial *tried);

#endif
