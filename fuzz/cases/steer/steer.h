/* Solves for the characters or the key that bring a hash's state to a chosen value. */
#ifndef FUZZ_CASES_STEER_STEER_H
#define FUZZ_CASES_STEER_STEER_H

#include "fuzz/cases/case/case.h"
#include "fuzz/models/step.h"

typedef struct steer_limits {
  uint32_t open;      /* the ITERHASH_PARAM_ bits whose values may change */
  uint64_t low, high; /* the range of a character, where `low` is 0 or 1 */
  bool cheaply;       /* leave out the solvers that take a millisecond with each new key */
} steer_limits;

/* Goes through one case from left to right. What lies before `position` is settled. */
typedef struct steerer {
  hash_case *steered;
  steer_limits limits;
  iterhash_rng *rng;
  stepper steps;
  size_t position;
  wide state; /* at `position` */
} steerer;

/* Requires the algebra of the case's own parameters, and characters within the limits. False if the
 * family cannot be steered. */
bool steering_start(steerer *steering, algebra described, hash_case *steered, steer_limits limits,
                    iterhash_rng *rng);

/* Tries to make the state after `position` characters equal `target`, and settles them. Positions
 * must ascend. After a failure the case is changed, but still valid. With STEP_WIDE, a position
 * short of the end stands for the start of its block. */
bool steering_reach(steerer *steering, size_t position, wide target);

/* The same for the hash of the whole string. */
bool steering_reach_hash(steerer *steering, wide target);

#endif
