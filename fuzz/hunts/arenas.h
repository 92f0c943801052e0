/* Families that are small enough to try every key on every input. */
#ifndef FUZZ_HUNTS_ARENAS_H
#define FUZZ_HUNTS_ARENAS_H

#include "fuzz/case/verdict.h"
#include "fuzz/hunts/input.h"

/* The first so many. In the others, all pairs are about equally likely to collide. */
#define SEARCHED_ARENAS 16
#define ARENA_MAX_KEYS 512

/* What is proven of two strings' hashes together, beyond the bound on collisions. */
typedef enum joint_promise {
  JOINT_NOTHING,
  JOINT_INDEPENDENT,
  JOINT_INDEPENDENT_WITHOUT_TRAILING_ZERO,
  JOINT_INDEPENDENT_IN_LOW_BITS, /* the low L - n + 1 */
  JOINT_ALMOST_INDEPENDENT       /* at most (n + 1)/(p - 1) times 1/p */
} joint_promise;

typedef struct arena {
  const char *name; /* of its result file */
  const char *spec;
  size_t max_length;
  joint_promise promise;
} arena;

/* Two different non-empty strings, and their hashes under every key of an arena. */
typedef struct trial {
  const arena *place;
  size_t index; /* of the arena */
  const iterhash_params *params;
  run_string strings[2]; /* all in `head` */
  size_t keys, collisions;
  uint64_t hashes[ARENA_MAX_KEYS][2];
} trial;

/* False if the input gives one string twice. Otherwise release the trial. */
bool trial_run(hunt_input *input, bool searched_only, trial *tried);
void trial_release(trial *tried);

/* False if the strings collide more often than is proven possible. */
bool trial_keeps_bound(const trial *tried, verdict *failure);

/* Fails with a cause made of the spec and `promise`, and the strings in its detail. */
bool trial_fail(const trial *tried, const char *promise, const char *detail, verdict *failure);

/* If results are wanted and this is the arena's best so far, saves it. */
void trial_record(const trial *tried);

#endif
