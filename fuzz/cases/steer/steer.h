/* Solves for the characters or the key that bring a hash's state to a chosen value. */
#ifndef FUZZ_CASES_STEER_STEER_H
#define FUZZ_CASES_STEER_STEER_H

#include "fuzz/cases/steer/steerer.h"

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
