#include "fuzz/cases/steer/blocks.h"

#include "fuzz/cases/steer/boundary.h"

/* Where only one element in four is a block, this many tries fail one time in 10^4. */
enum { TRIES = 32 };

/* The goal, and the last whole block before it, which is solved for. */
typedef struct block_problem {
  wide target;
  step_point point;
  size_t block, end; /* a partial block may lie between them */
} block_problem;

/* What the state plus the whole block must be. Each step back takes an inverse. */
static wide wanted_sum(const steerer *steering, const block_problem *problem) {
  const algebra *step = &steering->steps.is;
  const wide_field *in = step->wide->field;
  size_t tail = problem->end - problem->block - WIDE_BLOCK;
  wide sum = problem->target;
  if (problem->point == BEFORE_MULTIPLYING && tail == 0) return sum;
  wide inverse = in->invert(step->wide_multiplier);
  if (problem->point == AFTER_MULTIPLYING) sum = in->multiply(sum, inverse);
  if (tail == 0) return sum;
  return in->multiply(
      in->subtract(sum, step->wide->read(steering->steered->chars + problem->end - tail, tail)),
      inverse);
}

static bool write_block(const steerer *steering, size_t block, wide element) {
  const wide_steps *blocks = steering->steps.is.wide;
  uint64_t *bytes = steering->steered->chars + block;
  blocks->write(element, bytes);
  for (size_t i = 0; i < WIDE_BLOCK; i++)
    bytes[i] = larger(steering->limits.low, smaller(bytes[i], steering->limits.high));
  return wide_equals(blocks->read(bytes, WIDE_BLOCK), element);
}

/* For fresh tries it varies the block before. Under a small multiplier, only its top byte counts.
 */
static bool solve_after_others(steerer *steering, const block_problem *problem) {
  const stepper *steps = &steering->steps;
  const steer_limits *limits = &steering->limits;
  uint64_t *chars = steering->steered->chars;
  size_t varied = problem->block - WIDE_BLOCK;
  steering->state = run_wide(steps, steering->state, chars, steering->position, varied);
  steering->position = varied;
  wide sum = wanted_sum(steering, problem);
  for (size_t tries = 0; tries < TRIES; tries++) {
    wide before = run_wide(steps, steering->state, chars, varied, problem->block);
    if (write_block(steering, problem->block, steps->is.wide->field->subtract(sum, before)))
      return true;
    chars[varied + (tries % 2 == 0 ? WIDE_BLOCK - 1 : tries / 2)] =
        limits->low + draw_up_to(steering->rng, limits->high - limits->low);
  }
  return false;
}

/* No block before it may change, so fresh tries come from the key's lowest bits, if it is open. */
static bool solve_alone(steerer *steering, const block_problem *problem) {
  enum { KEY_TRIES = 8 };
  iterhash_params *params = &steering->steered->params;
  bool key_may_change =
      (steering->limits.open & ITERHASH_PARAM_KEY) != 0 && steering->position == 0;
  for (size_t tries = 1;; tries++) {
    wide element =
        steering->steps.is.wide->field->subtract(wanted_sum(steering, problem), steering->state);
    if (write_block(steering, problem->block, element)) return true;
    if (!key_may_change || tries == KEY_TRIES) return false;
    params->table[0] ^= 1 + draw_up_to(steering->rng, UINT8_MAX - 1);
    steering->steps.is = algebra_of(params);
  }
}

bool steer_blocks(steerer *steering, size_t position, wide target, step_point point) {
  size_t whole = position - position % WIDE_BLOCK,
         end = position == steering->steered->count ? position : whole;
  if (end < steering->position) return false;
  const block_problem problem = {target, point, whole - WIDE_BLOCK, end};
  bool solved =
      whole > steering->position &&
      (problem.block == steering->position ? solve_alone : solve_after_others)(steering, &problem);
  steering->state = run_wide(&steering->steps, steering->state, steering->steered->chars,
                             steering->position, end);
  steering->position = end;
  return point == BEFORE_MULTIPLYING ? solved : wide_equals(steering->state, target);
}
