#include "fuzz/cases/steer/lanes.h"

#include <string.h>

#include "fuzz/cases/steer/steer.h"
#include "fuzz/support/memory.h"

bool has_lanes(const algebra *step) {
  bool multiplies = step->form == STEP_MULTIPLY_ADD ||
                    (step->form == STEP_MATRIX_XOR && step->columns == NULL && step->term == NULL);
  return step->wide != NULL ||
         (multiplies && !step->ascends && table_kind(step->params) == ITERHASH_TABLE_NONE);
}

static algebra lane_algebra(algebra step, size_t lanes) {
  if (step.wide != NULL)
    step.wide_multiplier = wide_power(step.wide->field, step.wide_multiplier, wide_of(lanes));
  step.multiplier = ring_pow(&step.ring, step.multiplier, lanes);
  return step;
}

/* A wide step adds before it multiplies, so a lane starts from the state as it is. Among words, the
 * last lane does so. In the first, the state joins the first character after one plain step. */
static bool reach_in_lane(const steerer *whole, steerer *lane, lane_goal goal, wide target) {
  const algebra *step = &whole->steps.is;
  const uint64_t *chars = whole->steered->chars;
  lane->state = wide_of(0);
  if (goal.lane == goal.state_lane)
    lane->state = run_wide(&whole->steps, whole->state, chars, 0, goal.first);
  if (step->wide != NULL) {
    const wide_field *in = step->wide->field;
    if (goal.exponent != 0)
      target = in->multiply(
          target, in->invert(wide_power(in, step->wide_multiplier, wide_of(goal.exponent))));
    return steer_blocks(lane, lane->steered->count, target, BEFORE_MULTIPLYING);
  }
  if (goal.lane == 0) {
    lane->state = run_wide(&whole->steps, lane->state, chars, goal.first, goal.first + 1);
    lane->position = 1;
  }
  uint64_t inverse =
      ring_inverse(&step->ring, ring_pow(&step->ring, step->multiplier, goal.exponent));
  return inverse != 0 && steering_reach(lane, lane->steered->count,
                                        wide_of(ring_mul(&step->ring, target.words[0], inverse)));
}

bool steer_lane(const steerer *steering, lane_goal goal, wide target) {
  const size_t unit = lane_unit(&steering->steps.is), bytes = unit * sizeof(uint64_t);
  uint64_t *own = steering->steered->chars + goal.first + goal.lane * unit;
  AUTO_FREE uint64_t *gathered = allocate(goal.rounds, bytes);
  for (size_t i = 0; i < goal.rounds; i++)
    memcpy(gathered + i * unit, own + i * goal.lanes * unit, bytes);
  hash_case alone = {
      .params = steering->steered->params, .chars = gathered, .count = goal.rounds * unit};
  steer_limits limits = steering->limits;
  limits.open = 0;
  steerer lane;
  steering_start(&lane, lane_algebra(steering->steps.is, goal.lanes), &alone, limits,
                 steering->rng);
  bool reached = reach_in_lane(steering, &lane, goal, target);
  for (size_t i = 0; i < goal.rounds; i++)
    memcpy(own + i * goal.lanes * unit, gathered + i * unit, bytes);
  return reached;
}
