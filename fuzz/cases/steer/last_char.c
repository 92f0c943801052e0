#include "fuzz/cases/steer/solvers.h"

enum { MEETING_BITS = 9, MEETING_CHARS = 12 };

/* A character sets only as many bits as it has, so each missing bit halves the chance that one
 * fits. Varying the characters before it gives fresh tries; three times as many as are expected
 * nearly always succeed. */
bool solve_by_last_char(const steer_problem *problem) {
  const stepper *steps = problem->steps;
  size_t position = problem->end - 1;
  uint64_t max = steps->is.ring.max, reach = problem->high > max && steps->is.ring.reciprocal != 0
                                                 ? max
                                                 : problem->high & max;
  uint32_t missing_bits = steps->is.params->bits - bit_length(reach);
  last_step last;
  if (!last_step_start(steps, position, problem->target, &last)) return false;
  size_t varied =
      position - problem->first < MEETING_CHARS ? problem->first : position - MEETING_CHARS;
  uint64_t start = problem_state_at(problem, varied);
  for (uint32_t tries = missing_bits > MEETING_BITS ? 1 : 3U << missing_bits; tries > 0; tries--) {
    uint64_t state = run_steps(steps, start, problem->chars, varied, position);
    uint64_t c = 0;
    bool reaches = last_step_char(steps, &last, state, problem->high, &c);
    if (problem_set_char(problem, position, c) && reaches) return true;
    if (varied == position) break;
    size_t back = (size_t)draw_small(problem->rng, position - varied - 1);
    problem->chars[position - 1 - back] = problem_any_char(problem);
  }
  return false;
}
