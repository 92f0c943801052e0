/* What the solvers of this folder share: the case being steered, and what may change in it. */
#ifndef FUZZ_CASES_STEER_STEERER_H
#define FUZZ_CASES_STEER_STEERER_H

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

#endif
