/* Vector code for a polynomial deals the characters, or blocks, out to k lanes in turn. Each lane
 * is then the same hash under the k-th power of the multiplier, and no state of the whole string
 * shows what it holds. */
#ifndef FUZZ_CASES_STEER_LANES_H
#define FUZZ_CASES_STEER_LANES_H

#include "fuzz/cases/steer/blocks.h"

/* A guess at how the lanes run, and the moment at which one is to hold the target. */
typedef struct lane_goal {
  size_t lanes, lane;
  size_t first;  /* the character at which they start; the start of a block */
  size_t rounds; /* how many each has taken by then, from 1; they must fit the string */
  /* The state before `first` is in this lane, which is the first or the last; any other value for
   * none. */
  size_t state_lane;
  /* The lane has since been multiplied by this power of the multiplier: by none, by `lanes` for the
   * next round, or by its own weight in the final sum. */
  size_t exponent;
} lane_goal;

/* Whether the family is such a polynomial. */
bool has_lanes(const algebra *step);

/* In characters: what a lane takes in each round. */
static inline size_t lane_unit(const algebra *step) {
  return step->wide != NULL ? WIDE_BLOCK : 1;
}

/* Changes only that lane's characters. Requires a steerer that has settled nothing. */
bool steer_lane(const steerer *steering, lane_goal goal, wide target);

#endif
