#include "fuzz/steer/steer.h"

#include "fuzz/steer/solvers.h"

/* Running backwards costs several times more than running forwards. */
enum { LONGEST_RUN_BACK = 4096, LARGEST_TABLE_RUN_BACK = 256 };

bool helm_start(helm *steering, hash_case *steered, steer_limits limits, iterhash_rng *rng) {
  steering->steered = steered;
  steering->limits = limits;
  steering->rng = rng;
  steering->position = 0;
  model_start(&steering->model, &steered->params);
  steering->state = model_initial_state(&steering->model);
  return steering->model.form != STEP_UNKNOWN;
}

/* Leaves the characters as they are, which keeps their shape. */
static bool solve_for_key(helm *steering, size_t end, uint64_t target) {
  iterhash_params *params = &steering->steered->params;
  const uint64_t *chars = steering->steered->chars;
  const hash_model *model = &steering->model;
  uint32_t open = steering->limits.open;
  if (params->family == ITERHASH_ZOBRIST) {
    if ((open & ITERHASH_PARAM_TABLE) == 0 || end == steering->position) return false;
    params->table[(end - 1) * (params->max_char + 1) + chars[end - 1]] =
        target ^ model_run(model, steering->state, chars, steering->position, end - 1);
    return true;
  }
  bool starts_in_table = params->family == ITERHASH_MULTILINEAR;
  if ((open & (starts_in_table ? ITERHASH_PARAM_TABLE : ITERHASH_PARAM_INIT)) == 0 ||
      steering->position != 0 || end > LONGEST_RUN_BACK ||
      (model->form == STEP_LOOKUP && params->table_size > LARGEST_TABLE_RUN_BACK) ||
      (end != 0 && !model_run_back(model, &target, chars, 0, end)))
    return false;
  *(starts_in_table ? &params->table[0] : &params->init) = target;
  return true;
}

static bool solve_for_chars(const steer_problem *problem, bool cheaply) {
  step_form form = problem->model->form;
  bool is_wide = problem->high >= problem->model->ring.max / 2;
  if ((is_wide || form == STEP_LOOKUP) && solve_by_last_char(problem)) return true;
  if (form == STEP_MATRIX_XOR) return solve_by_elimination(problem);
  if (cheaply || form == STEP_LOOKUP) return false;
  if (form == STEP_SHIFT_ADD_XOR ? solve_by_digits(problem) : solve_by_lattice(problem))
    return true;
  return solve_by_last_char(problem);
}

static bool steer_chars(helm *steering, size_t end, uint64_t target, uint64_t *reached) {
  size_t settled = steering->position;
  steer_problem problem = {.model = &steering->model,
                           .rng = steering->rng,
                           .chars = steering->steered->chars,
                           .first = end - settled > STEER_WINDOW ? end - STEER_WINDOW : settled,
                           .end = end,
                           .target = target,
                           .low = steering->limits.low,
                           .high = steering->limits.high};
  problem.state = model_run(problem.model, steering->state, problem.chars, settled, problem.first);
  bool solved = end != settled && solve_for_chars(&problem, steering->limits.cheaply);
  *reached = solved ? target : problem_state_at(&problem, end);
  return *reached == target;
}

bool helm_reach(helm *steering, size_t position, uint64_t target) {
  uint64_t reached = target;
  bool key_first = one_in(steering->rng, 2);
  bool solved = (key_first && solve_for_key(steering, position, target)) ||
                steer_chars(steering, position, target, &reached) ||
                (!key_first && solve_for_key(steering, position, target));
  steering->state = solved ? target : reached;
  steering->position = position;
  return solved;
}

bool helm_reach_hash(helm *steering, uint64_t target) {
  const iterhash_params *params = &steering->steered->params;
  if (params->family == ITERHASH_CWPOLY_ZETA &&
      !model_step_back(&steering->model, &target, params->zeta))
    return false;
  return helm_reach(steering, steering->steered->count, target);
}
