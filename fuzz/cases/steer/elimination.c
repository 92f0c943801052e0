/* When steps are linear over GF(2), a change to one character changes the final state by a fixed
 * XOR, whatever the others are. Such changes are gathered from the last character back, until their
 * effects span the difference between the state that is reached and the target. */
#include "fuzz/cases/steer/solvers.h"
#include "fuzz/models/solve/xor_basis.h"

/* XORs `mask` into the character at `position`. */
typedef struct flip {
  size_t position;
  uint64_t mask;
} flip;

/* Flips that can be combined at will: each low bit where the term is linear in the character, and
 * otherwise one change to another character. Returns how many there are. */
static uint32_t flips_at(const steer_problem *problem, size_t position, uint64_t masks[64]) {
  uint32_t bits = bit_length(problem->high);
  if (problem->high != low_mask(bits)) bits--;
  if (looks_up_characters(problem->steps->is.params) || problem->chars[position] > low_mask(bits)) {
    masks[0] = problem->chars[position] ^ problem_any_char(problem);
    return 1;
  }
  for (uint32_t i = 0; i < bits; i++) masks[i] = UINT64_C(1) << i;
  return bits;
}

bool solve_by_elimination(const steer_problem *problem) {
  const stepper *steps = problem->steps;
  uint64_t *chars = problem->chars, states[STEER_WINDOW + 1] = {problem->state};
  for (size_t i = problem->first; i < problem->end; i++)
    states[i - problem->first + 1] = take_step(steps, states[i - problem->first], chars[i], i);
  uint64_t reached = states[problem->end - problem->first], chosen = 0;

  xor_basis basis = {0};
  flip flips[64] = {{0}};
  for (size_t i = problem->end; !xor_basis_solve(&basis, reached ^ problem->target, &chosen);) {
    if (i-- == problem->first) return false;
    uint64_t masks[64];
    for (uint32_t j = 0, count = flips_at(problem, i, masks); j < count; j++) {
      uint64_t state = take_step(steps, states[i - problem->first], chars[i] ^ masks[j], i);
      if (xor_basis_add(&basis, run_steps(steps, state, chars, i + 1, problem->end) ^ reached))
        flips[basis.rank - 1] = (flip){i, masks[j]};
    }
  }
  for (uint32_t i = 0; i < basis.rank; i++)
    if ((chosen >> i & 1) != 0) chars[flips[i].position] ^= flips[i].mask;

  bool in_range = true;
  for (size_t i = problem->first; i < problem->end; i++) {
    if (chars[i] >= problem->low) continue;
    chars[i] = problem->low;
    in_range = false;
  }
  return in_range;
}
