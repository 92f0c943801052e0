#include "fuzz/cases/steer/steer.h"

#include "fuzz/cases/steer/blocks.h"
#include "fuzz/cases/steer/solvers.h"

/* Running backwards costs several times more than running forwards. */
enum { LONGEST_RUN_BACK = 4096, LARGEST_TABLE_RUN_BACK = 256 };

bool steering_start(steerer *steering, algebra described, hash_case *steered, steer_limits limits,
                    iterhash_rng *rng) {
  steering->steered = steered;
  steering->limits = limits;
  steering->rng = rng;
  steering->position = 0;
  if (!stepper_start(&steering->steps, described)) return false;
  steering->state = initial_state(&steering->steps);
  return true;
}

/* Leaves the characters as they are, which keeps their shape. */
static bool solve_for_key(steerer *steering, size_t end, uint64_t target) {
  iterhash_params *params = &steering->steered->params;
  const uint64_t *chars = steering->steered->chars;
  const stepper *steps = &steering->steps;
  uint32_t open = steering->limits.open;
  if (steps->table == ITERHASH_TABLE_BY_POSITION_AND_CHARACTER) {
    if ((open & ITERHASH_PARAM_TABLE) == 0 || end == steering->position) return false;
    params->table[(end - 1) * (params->max_char + 1) + chars[end - 1]] =
        target ^ run_steps(steps, steering->state.words[0], chars, steering->position, end - 1);
    return true;
  }
  bool starts_in_table = steps->table == ITERHASH_TABLE_BY_POSITION;
  if ((open & (starts_in_table ? ITERHASH_PARAM_TABLE : ITERHASH_PARAM_INIT)) == 0 ||
      steering->position != 0 || end > LONGEST_RUN_BACK ||
      (steps->is.form == STEP_LOOKUP && params->table_size > LARGEST_TABLE_RUN_BACK) ||
      (end != 0 && !run_back(steps, &target, chars, 0, end)))
    return false;
  *(starts_in_table ? &params->table[0] : &params->init) = target;
  return true;
}

static bool solve_for_chars(const steer_problem *problem, bool cheaply) {
  step_form form = problem->steps->is.form;
  if (form == STEP_TWO_SUMS) return solve_by_spreading(problem);
  if (form == STEP_MULTIPLY_ADD && looks_up_characters(problem->steps->is.params))
    return solve_by_low_digits(problem);
  bool fills_state = problem->high >= problem->steps->is.ring.max / 2;
  if ((fills_state || form == STEP_LOOKUP) && solve_by_last_char(problem)) return true;
  if (form == STEP_MATRIX_XOR) return solve_by_elimination(problem);
  if (cheaply || form == STEP_LOOKUP) return false;
  if (form == STEP_SHIFT_ADD_XOR ? solve_by_digits(problem) : solve_by_lattice(problem))
    return true;
  return solve_by_last_char(problem);
}

static bool steer_chars(steerer *steering, size_t end, uint64_t target, uint64_t *reached) {
  size_t settled = steering->position,
         window = steering->steps.is.form == STEP_TWO_SUMS ? SUMS_WINDOW : STEER_WINDOW;
  steer_problem problem = {.steps = &steering->steps,
                           .rng = steering->rng,
                           .chars = steering->steered->chars,
                           .first = end - settled > window ? end - window : settled,
                           .end = end,
                           .target = target,
                           .low = steering->limits.low,
                           .high = steering->limits.high};
  problem.state =
      run_steps(problem.steps, steering->state.words[0], problem.chars, settled, problem.first);
  bool solved = end != settled && solve_for_chars(&problem, steering->limits.cheaply);
  *reached = solved ? target : problem_state_at(&problem, end);
  return *reached == target;
}

static bool reach_word(steerer *steering, size_t position, uint64_t target) {
  uint64_t reached = target;
  bool key_first = coin_flip(steering->rng);
  bool solved = (key_first && solve_for_key(steering, position, target)) ||
                steer_chars(steering, position, target, &reached) ||
                (!key_first && solve_for_key(steering, position, target));
  steering->state = wide_of(solved ? target : reached);
  steering->position = position;
  return solved;
}

bool steering_reach(steerer *steering, size_t position, wide target) {
  return steering->steps.is.wide != NULL
             ? steer_blocks(steering, position, target, AFTER_MULTIPLYING)
             : reach_word(steering, position, target.words[0]);
}

bool steering_reach_hash(steerer *steering, wide target) {
  const iterhash_params *params = &steering->steered->params;
  const algebra *step = &steering->steps.is;
  if (step->wide != NULL)
    target = step->wide->state_of_hash(params, target, draw_word(steering->rng));
  if (step->state_of_hash != NULL) target.words[0] = step->state_of_hash(params, target.words[0]);
  bool appends_zeta = (iterhash_family_at(params->family)->accepts & ITERHASH_PARAM_ZETA) != 0;
  return (!appends_zeta || step_back(&steering->steps, &target.words[0], params->zeta)) &&
         steering_reach(steering, steering->steered->count, target);
}
