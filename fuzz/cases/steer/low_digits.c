/* Modulo 2^L, under a multiplier with z factors of 2, the term that is j from the end is shifted up
 * by jz bits. So the last character alone decides the low z bits of the state, the one before it
 * the next z, and so on: each is chosen in turn to clear its bits of what is still missing. That
 * needs nothing linear of the terms, only that they take all values in their low z bits. */
#include "fuzz/cases/steer/solvers.h"

enum { CANDIDATES = 256 };

bool solve_by_low_digits(const steer_problem *problem) {
  const stepper *steps = problem->steps;
  uint64_t multiplier = steps->is.multiplier, max = steps->is.ring.max;
  if (multiplier % 2 == 1 || steps->is.ring.reciprocal != 0) return false;
  size_t start = problem->end;
  uint64_t weight = 1;
  for (; weight != 0 && start > problem->first; start--) weight = weight * multiplier & max;
  uint64_t missing = problem->target - problem_state_at(problem, start) * weight;
  weight = 1;
  for (size_t i = problem->end; i-- > start; weight *= multiplier) {
    uint64_t next = weight * multiplier, decided = ((next & -next) - 1) & max;
    for (size_t tries = 0;
         tries < CANDIDATES &&
         ((missing - term_of(steps, problem->chars[i], i) * weight) & decided) != 0;
         tries++)
      problem->chars[i] = problem_any_char(problem);
    missing -= term_of(steps, problem->chars[i], i) * weight;
  }
  return (missing & max) == 0;
}
