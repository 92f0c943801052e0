#include "fuzz/cases/decode/aims.h"

#include <math.h>

#include "fuzz/cases/decode/shapes.h"
#include "fuzz/cases/steer/lanes.h"
#include "fuzz/cases/steer/large_powers.h"
#include "fuzz/cases/steer/lazy_sum.h"
#include "fuzz/support/memory.h"

/* Each happens one time in so many. What is costly or narrow is rare, so that most cases stay
 * cheap. */
enum {
  ODDS_LAZY_SUM = 3,         /* modulo a prime, aim at an unreduced sum and not at a state */
  ODDS_SEVERAL_GOALS = 3,    /* some faults need one state after another */
  ODDS_GOAL_AT_END = 3,      /* the final reduction is the likeliest to be wrong */
  ODDS_STATE_NOT_HASH = 8,   /* in most families the two are the same */
  ODDS_AIM_AT_PRODUCT = 4,   /* reductions often come between the product and the character */
  ODDS_BACK_TO_START = 16,   /* code may take the initial state to mean that nothing was hashed */
  ODDS_NEW_LATTICE = 8,      /* a reduction takes a millisecond, and each new key needs one */
  ODDS_SHORT_SEARCH = 2,     /* the search for digits, up to 32 bits */
  ODDS_LONG_SEARCH = 32,     /* and beyond, where it mostly fails */
  ODDS_COSTLY_FOR_CORE = 32, /* its keys are always new, and wide characters need no lattice */
  ODDS_WORD_LANES = 6,       /* most code for words has none, */
  ODDS_WIDE_LANES = 3,       /* and most code for digests has */
  ODDS_EVERY_LANE = 3,       /* for the sum of the lanes, which comes last */
  ODDS_JUMP = 8,
  ODDS_LARGE_POWERS = 8,
  ODDS_LONG_RUN = 6 /* of two sums; it takes thousands of characters */
};

/* The base-2 logarithm of the tries for a multiplier with large powers. The core's modulus is
 * nearly always new, and a subject's never is. */
enum { CORE_EFFORT = 7, SUBJECT_EFFORT = 19, LONGEST_RUN = 1 << 17 };

int compare_positions(const void *left, const void *right) {
  size_t a = *(const size_t *)left, b = *(const size_t *)right;
  return (a > b) - (a < b);
}

wide choose_boundary(iterhash_rng *rng, const algebra *step) {
  if (step->wide != NULL) return wide_boundary_value(rng, step->wide->field->max);
  if (step->form != STEP_TWO_SUMS) return wide_of(boundary_value(rng, step->ring.max));
  uint64_t a = boundary_value(rng, step->sums.max);
  return wide_of(state_of_sums(step, (two_sums){a, boundary_value(rng, step->sums.max)}));
}

static wide choose_target(decoding *work, const stepper *steps, size_t position) {
  iterhash_rng *rng = &work->from.rng;
  const algebra *step = &steps->is;
  if (one_in(rng, ODDS_BACK_TO_START)) return initial_state(steps);
  uint64_t target = choose_boundary(rng, step).words[0], earlier = target;
  /* Code may hold the hash so far, and not the state. */
  if (step->state_of_hash != NULL && position != work->made->count && coin_flip(rng))
    return wide_of(step->state_of_hash(step->params, target));
  /* Aims the next step's product at the boundary, before its character is added. */
  bool aims_product = position != work->made->count && !looks_up_characters(step->params) &&
                      one_in(rng, ODDS_AIM_AT_PRODUCT);
  return wide_of(aims_product && step_back(steps, &earlier, 0) ? earlier : target);
}

static void aim_at_word(decoding *work, steerer *steering, size_t position) {
  wide target = choose_target(work, &steering->steps, position);
  if (position == work->made->count && !one_in(&work->from.rng, ODDS_STATE_NOT_HASH)) {
    steering_reach_hash(steering, target);
  } else {
    steering_reach(steering, position, target);
  }
}

/* At the end, an open mask lets the state and the hash both be what is wanted. */
static void aim_at_block(decoding *work, steerer *steering, size_t position) {
  iterhash_rng *rng = &work->from.rng;
  const wide_steps *blocks = steering->steps.is.wide;
  bool at_end = position == work->made->count;
  bool sets_mask = at_end && blocks->set_mask != NULL && work->limits.open != 0 && coin_flip(rng);
  wide hash = wide_boundary_value(rng, field_2_128.max);
  if (at_end && !sets_mask && one_in(rng, 3)) {
    steering_reach_hash(steering, hash);
  } else {
    step_point point = one_in(rng, at_end ? 4 : 2) ? BEFORE_MULTIPLYING : AFTER_MULTIPLYING;
    steer_blocks(steering, position, choose_boundary(rng, &steering->steps.is), point);
  }
  if (sets_mask) blocks->set_mask(&work->made->params, steering->state, hash);
}

static void aim_at_states(decoding *work, steerer *steering) {
  iterhash_rng *rng = &work->from.rng;
  const size_t count = work->made->count, unit = lane_unit(&steering->steps.is);
  work->goal_count = one_in(rng, ODDS_SEVERAL_GOALS) ? 1 + draw_up_to(rng, MOST_GOALS - 1) : 1;
  for (size_t i = 0; i < work->goal_count; i++)
    work->goals[i] =
        one_in(rng, ODDS_GOAL_AT_END) ? count : unit * choose_position(&work->from, count / unit);
  qsort(work->goals, work->goal_count, sizeof work->goals[0], compare_positions);
  for (size_t i = 0; i < work->goal_count; i++)
    if (i == 0 || work->goals[i] != work->goals[i - 1])
      (steering->steps.is.wide != NULL ? aim_at_block : aim_at_word)(work, steering,
                                                                     work->goals[i]);
}

/* The odds against a costly solver. A lattice is cheap only while its weights stay the same, and a
 * search for digits never is. */
static uint64_t costly_odds(const decoding *work, const algebra *step) {
  uint32_t weights = ITERHASH_PARAM_T | ITERHASH_PARAM_MUL | ITERHASH_PARAM_TABLE;
  if ((iterhash_family_at(step->params->family)->accepts & ITERHASH_PARAM_LEFT) != 0 &&
      step->params->left != 0)
    return (uint64_t)(step->params->bits > 32 ? ODDS_LONG_SEARCH : ODDS_SHORT_SEARCH) *
           (work->for_the_core ? ODDS_COSTLY_FOR_CORE : 1);
  if (work->for_the_core) return ODDS_COSTLY_FOR_CORE;
  return (work->limits.open & weights) != 0 || step->ascends ? ODDS_NEW_LATTICE : 1;
}

static bool land_lazy_sum(decoding *work, const steerer *steering) {
  iterhash_rng *rng = &work->from.rng;
  size_t block = coin_flip(rng) ? LAZY_SUM_BLOCK : LAZY_SUM_BLOCK >> draw_up_to(rng, 9);
  lazy_sum wanted = {.block = smaller(block, work->made->count)};
  wanted.limit = coin_flip(rng) ? SUM_LIMIT_REGISTER : (sum_limit)(1 + draw_up_to(rng, 1));
  wanted.with_state = coin_flip(rng);
  wanted.wraps = coin_flip(rng);
  wanted.stays = coin_flip(rng);
  work->goals[0] = steer_lazy_sum(steering, wanted);
  work->goal_count = work->goals[0] != 0;
  return work->goal_count != 0;
}

/* Lanes start at the beginning, after what does not fill a round, or where a piece does. Most often
 * the goal is in their last round, or the one before. False if the string is too short. */
static bool aim_at_lanes(decoding *work, const steerer *steering) {
  iterhash_rng *rng = &work->from.rng;
  const algebra *step = &steering->steps.is;
  const size_t unit = lane_unit(step), units = work->made->count / unit;
  if (units < 2) return false;
  lane_goal goal = {.lanes = (size_t)2 << draw_up_to(rng, smaller(3, bit_length(units) - 2))};
  const size_t starts[] = {
      0, 0, 0, 0, units % goal.lanes, choose_position(&work->from, units - goal.lanes)};
  const size_t skipped = starts[draw_up_to(rng, COUNT_OF(starts) - 1)],
               most = (units - skipped) / goal.lanes;
  goal.first = skipped * unit;
  goal.rounds = coin_flip(rng) ? most : most - draw_small(rng, most - 1);
  goal.state_lane = step->wide != NULL ? 0 : draw_up_to(rng, 2) * (goal.lanes - 1);
  const uint64_t moment = draw_up_to(rng, 3), chosen = draw_up_to(rng, goal.lanes - 1);
  const bool every_lane = one_in(rng, ODDS_EVERY_LANE), alike = coin_flip(rng);
  wide target = choose_boundary(rng, step);
  for (goal.lane = 0; goal.lane < goal.lanes; goal.lane++) {
    goal.exponent = moment < 2    ? 0
                    : moment == 2 ? goal.lanes
                                  : goal.lanes - goal.lane - (step->wide == NULL);
    if (every_lane || goal.lane == chosen)
      steer_lane(steering, goal, alike ? target : choose_boundary(rng, step));
  }
  work->goals[0] = goal.first;
  work->goals[1] = goal.first + goal.rounds * goal.lanes * unit;
  work->goal_count = 2;
  return true;
}

/* A join, and a block of a long string, multiply a state by the power that stands for all that
 * follows. This aims that product at a boundary, and cuts the string there. */
static void aim_at_jump(decoding *work, steerer *steering) {
  iterhash_rng *rng = &work->from.rng;
  const algebra *step = &steering->steps.is;
  const size_t unit = lane_unit(step), units = work->made->count / unit,
               before = choose_position(&work->from, units);
  wide target = choose_boundary(rng, step);
  if (step->wide != NULL) {
    const wide_field *in = step->wide->field;
    target = in->multiply(
        target, in->invert(wide_power(in, step->wide_multiplier, wide_of(units - before))));
  } else {
    target.words[0] = ring_mul(
        &step->ring, target.words[0],
        ring_inverse(&step->ring, ring_pow(&step->ring, step->multiplier, units - before)));
  }
  work->goals[work->goal_count++] = before * unit;
  work->cut_at_goal = true;
  steering_reach(steering, before * unit, target);
}

/* Makes the characters from `first` on the largest, of those that are not negative. */
static void end_in_largest(decoding *work, size_t first, size_t count) {
  hash_case *made = work->made;
  made->chars = reallocate(made->chars, count, sizeof *made->chars);
  if (first > made->count)
    fill_values(&work->from, made->chars + made->count, first - made->count, work->limits.low,
                work->limits.high);
  for (made->count = first; made->count < count; made->count++)
    made->chars[made->count] = smaller(work->limits.high, sign_bit(&made->params) - 1);
}

/* Code reduces two sums once in as many characters as cannot overflow a register. A bound that is
 * too high shows only where such a run starts with both sums near the modulus. From there, n
 * characters of h take the second to (n + 1) (m - 1) + h n (n + 1) / 2. */
static bool aim_at_long_run(decoding *work, steerer *steering) {
  static const double registers[] = {0x1p16, 0x1p31, 0x1p32, 0x1p32, 0x1p32, 0x1p64};
  iterhash_rng *rng = &work->from.rng;
  const algebra *step = &steering->steps.is;
  double limit = registers[draw_up_to(rng, COUNT_OF(registers) - 1)], most = (double)step->sums.max;
  double high = (double)larger(1, smaller(work->limits.high, sign_bit(step->params) - 1)),
         slope = most + high / 2;
  double overflowing = ceil((sqrt(slope * slope + 2 * high * (limit - most)) - slope) / high);
  if (!(overflowing >= 2 && overflowing <= (double)LONGEST_RUN)) return false;
  size_t run = (size_t)overflowing, multiple = (size_t)1 << draw_up_to(rng, bit_length(run));
  const size_t starts[] = {0, run, run + draw_small(rng, run),
                           (run + multiple - 1) / multiple * multiple, draw_up_to(rng, run)};
  size_t start = starts[draw_up_to(rng, COUNT_OF(starts) - 1)],
         count = start + larger(start, run) + draw_small(rng, run);
  if (count > work->longest) return false;
  end_in_largest(work, start, count);
  uint64_t below = coin_flip(rng) ? 0 : draw_small(rng, step->sums.max / 16);
  steering_reach(steering, start,
                 wide_of(state_of_sums(step, (two_sums){step->sums.max - below, step->sums.max})));
  work->goals[work->goal_count++] = start;
  return true;
}

/* Half of the time the characters and an open `init` become the largest too, and then there is no
 * more to aim at. */
static bool choose_large_powers(decoding *work, const algebra *step) {
  static const size_t counts[] = {1, 2, 4, 8, 16, 24, 32, 64, 96};
  iterhash_rng *rng = &work->from.rng;
  iterhash_params *params = &work->made->params;
  size_t count = counts[draw_up_to(rng, step->wide != NULL ? 4 : COUNT_OF(counts) - 1)];
  if (step->wide != NULL) {
    large_limbs wanted = {.radix = coin_flip(rng) ? 26 : 44, .last = (uint32_t)count};
    wanted.first = coin_flip(rng) ? 1 : wanted.last;
    wanted.variant = coin_flip(rng);
    set_key_with_large_limbs(params, wanted);
  } else {
    params->t = multiplier_with_large_powers(&step->ring, count,
                                             work->for_the_core ? CORE_EFFORT : SUBJECT_EFFORT);
  }
  if (coin_flip(rng)) return false;
  if ((work->limits.open & ITERHASH_PARAM_INIT) != 0) params->init = step->ring.max;
  end_in_largest(work, 0,
                 smaller(work->longest, larger(work->made->count, 2 * count * lane_unit(step))));
  return true;
}

void aim_case(decoding *work) {
  iterhash_rng *rng = &work->from.rng;
  hash_case *made = work->made;
  const bool extended = work->from.extended;
  algebra step = algebra_of(&made->params);
  work->limits.cheaply = !one_in(rng, costly_odds(work, &step));
  bool reduces =
      step.form == STEP_MULTIPLY_ADD && (step.ring.reciprocal != 0 || made->params.p != 0);
  bool has_powers =
      step.wide != NULL ? step.wide->field->max.words[2] != 0 : step.ring.reciprocal != 0;
  if (extended && has_powers &&
      (work->limits.open & (ITERHASH_PARAM_T | ITERHASH_PARAM_KEY)) != 0 &&
      one_in(rng, ODDS_LARGE_POWERS)) {
    if (choose_large_powers(work, &step)) return;
    step = algebra_of(&made->params);
  }
  steerer steering;
  if (!steering_start(&steering, step, made, work->limits, rng)) return;
  if (reduces && made->count != 0 && one_in(rng, ODDS_LAZY_SUM) && land_lazy_sum(work, &steering))
    return;
  if (step.form == STEP_TWO_SUMS && one_in(rng, ODDS_LONG_RUN) && aim_at_long_run(work, &steering))
    return;
  if (extended && has_lanes(&step) &&
      one_in(rng, step.wide != NULL ? ODDS_WIDE_LANES : ODDS_WORD_LANES) &&
      aim_at_lanes(work, &steering))
    return;
  (extended && has_lanes(&step) && one_in(rng, ODDS_JUMP) ? aim_at_jump : aim_at_states)(work,
                                                                                         &steering);
}
