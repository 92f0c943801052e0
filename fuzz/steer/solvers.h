/* Ways to choose the last characters of a stretch so that it ends in a given state. */
#ifndef FUZZ_STEER_SOLVERS_H
#define FUZZ_STEER_SOLVERS_H

#include "fuzz/steer/boundary.h"
#include "fuzz/steer/model.h"

/* No solver changes more characters than this. */
#define STEER_WINDOW 160

typedef struct steer_problem {
  const hash_model *model;
  iterhash_rng *rng;
  uint64_t *chars;
  size_t first, end;  /* the characters that may change: 1 to STEER_WINDOW of them */
  uint64_t state;     /* before `first` */
  uint64_t target;    /* wanted before `end` */
  uint64_t low, high; /* the range of a character */
} steer_problem;

/* Each is true once it has reached the target. Either way, the characters stay in range. */

/* One inverse step, for characters as wide as the state. For states of a few bits more, it varies
 * the characters before until the two halves meet. */
bool solve_by_last_char(const steer_problem *problem);

/* Gaussian elimination, for STEP_MATRIX_XOR. */
bool solve_by_elimination(const steer_problem *problem);

/* Lattice reduction, for the three forms that multiply integers. */
bool solve_by_lattice(const steer_problem *problem);

/* A beam search from the top bits down, for STEP_SHIFT_ADD_XOR. */
bool solve_by_digits(const steer_problem *problem);

static inline uint64_t problem_state_at(const steer_problem *problem, size_t position) {
  return model_run(problem->model, problem->state, problem->chars, problem->first, position);
}

static inline uint64_t problem_any_char(const steer_problem *problem) {
  return problem->low + roll_up_to(problem->rng, problem->high - problem->low);
}

/* Stores `c` if it is in range. */
static inline bool problem_set_char(const steer_problem *problem, size_t position, uint64_t c) {
  if (c < problem->low || c > problem->high) return false;
  problem->chars[position] = c;
  return true;
}

#endif
