/* Ways to choose the last characters of a stretch so that it ends in a given state. */
#ifndef FUZZ_CASES_STEER_SOLVERS_H
#define FUZZ_CASES_STEER_SOLVERS_H

#include "fuzz/cases/steer/boundary.h"
#include "fuzz/models/step.h"

/* No solver changes more characters than this, but for that of two sums, which grow slowly. */
#define STEER_WINDOW 160
#define SUMS_WINDOW 4096

typedef struct steer_problem {
  const stepper *steps;
  iterhash_rng *rng;
  uint64_t *chars;
  size_t first, end;  /* the characters that may change: 1 to a window of them */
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

/* From the low bits up, for STEP_MULTIPLY_ADD with an even multiplier and terms from a table. */
bool solve_by_low_digits(const steer_problem *problem);

/* By spreading the first sum and then shifting its weight, for STEP_TWO_SUMS. */
bool solve_by_spreading(const steer_problem *problem);

/* A beam search from the top bits down, for STEP_SHIFT_ADD_XOR. */
bool solve_by_digits(const steer_problem *problem);

static inline uint64_t problem_state_at(const steer_problem *problem, size_t position) {
  return run_steps(problem->steps, problem->state, problem->chars, problem->first, position);
}

static inline uint64_t problem_any_char(const steer_problem *problem) {
  return problem->low + draw_up_to(problem->rng, problem->high - problem->low);
}

/* Stores `c` if it is in range. */
static inline bool problem_set_char(const steer_problem *problem, size_t position, uint64_t c) {
  if (c < problem->low || c > problem->high) return false;
  problem->chars[position] = c;
  return true;
}

#endif
