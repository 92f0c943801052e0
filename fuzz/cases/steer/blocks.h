/* Steers a wide state, which moves on by (y + block) * multiplier. */
#ifndef FUZZ_CASES_STEER_BLOCKS_H
#define FUZZ_CASES_STEER_BLOCKS_H

#include "fuzz/cases/steer/steerer.h"

typedef enum step_point { BEFORE_MULTIPLYING, AFTER_MULTIPLYING } step_point;

/* As steering_reach, for either point of the last step up to `position`. */
bool steer_blocks(steerer *steering, size_t position, wide target, step_point point);

#endif
