/* Solves for the characters or the key that bring a hash's state to a chosen value. */
#ifndef FUZZ_STEER_STEER_H
#define FUZZ_STEER_STEER_H

#include "fuzz/case/case.h"
#include "fuzz/steer/model.h"

typedef struct steer_limits {
  uint32_t open;      /* the ITERHASH_PARAM_ bits whose values may change */
  uint64_t low, high; /* the range of a character, where `low` is 0 or 1 */
  bool cheaply;       /* leave out the solvers that take a millisecond with each new key */
} steer_limits;

/* Goes through one case from left to right. What lies before `position` is settled. */
typedef struct helm {
  hash_case *steered;
  steer_limits limits;
  iterhash_rng *rng;
  hash_model model;
  size_t position;
  uint64_t state; /* at `position` */
} helm;

/* Requires characters within the limits. False if the family cannot be steered. */
bool helm_start(helm *steering, hash_case *steered, steer_limits limits, iterhash_rng *rng);

/* Tries to make the state after `position` characters equal `target`, and settles them. Positions
 * must ascend. After a failure the case is changed, but still valid. */
bool helm_reach(helm *steering, size_t position, uint64_t target);

/* The same for the hash of the whole string. */
bool helm_reach_hash(helm *steering, uint64_t target);

#endif
