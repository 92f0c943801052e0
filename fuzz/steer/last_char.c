#include "fuzz/steer/solvers.h"

enum { MEETING_BITS = 9, MEETING_CHARS = 12 };

/* What is fixed about the last step, whatever state it starts from. */
typedef struct last_step {
  uint64_t before_finish; /* y ^ c, for the forms that XOR first */
  uint64_t over_weight;   /* turns a term into its character */
} last_step;

static uint64_t char_from(const steer_problem *problem, const last_step *last, uint64_t state) {
  const hash_model *model = problem->model;
  uint64_t term, with_zero = model_step(model, state, 0, problem->end - 1);
  if (model->form == STEP_XOR_MULTIPLY || model->form == STEP_LOOKUP) {
    term = last->before_finish ^ state;
  } else if (model->form == STEP_SHIFT_ADD_XOR) {
    term = ring_sub(&model->ring, problem->target ^ state, with_zero ^ state);
  } else if (model->form == STEP_MULTIPLY_ADD) {
    term = ring_sub(&model->ring, problem->target, with_zero);
  } else {
    term = problem->target ^ with_zero;
  }
  if (model->params->signed_chars) return term & UINT8_MAX;
  return ring_mul(&model->ring, term, last->over_weight);
}

bool solve_by_last_char(const steer_problem *problem) {
  const hash_model *model = problem->model;
  size_t position = problem->end - 1;
  uint32_t missing_bits = model->params->bits - significant_bits(problem->high & model->ring.max);
  if (model->term_is_looked_up) return false;
  last_step last = {problem->target, 1};
  if (model->params->family == ITERHASH_MULTILINEAR)
    last.over_weight = ring_inverse(&model->ring, model->params->table[position + 1]);
  if ((model->form == STEP_XOR_MULTIPLY || model->form == STEP_LOOKUP) &&
      !model_step_back(model, &last.before_finish, 0))
    return false;

  size_t varied =
      position - problem->first < MEETING_CHARS ? problem->first : position - MEETING_CHARS;
  uint64_t start = problem_state_at(problem, varied);
  for (uint32_t tries = missing_bits > MEETING_BITS ? 1 : 3U << missing_bits; tries > 0; tries--) {
    uint64_t state = model_run(model, start, problem->chars, varied, position);
    if (problem_set_char(problem, position, char_from(problem, &last, state)) &&
        model_step(model, state, problem->chars[position], position) == problem->target)
      return true;
    if (varied == position) break;
    size_t back = (size_t)roll_small(problem->rng, position - varied - 1);
    problem->chars[position - 1 - back] = problem_any_char(problem);
  }
  return false;
}
