/* Under a left shift, each character reaches higher bits of the final state than those after it.
 * So the characters can be chosen in turn, as the digits of a quotient are. */
#include <string.h>

#include "fuzz/cases/steer/solvers.h"

enum { BEAM = 48, CANDIDATES = 256, MOST_DIGITS = 32 };

typedef struct guess {
  uint64_t miss;  /* the final state XOR the target, with the later characters as they stand */
  uint64_t state; /* after the digits so far */
  uint8_t digits[MOST_DIGITS];
} guess;

/* Keeps the beam sorted by `miss`. Returns the place that it made, or NULL. */
static guess *make_room(guess *beam, size_t *size, size_t width, uint64_t miss) {
  size_t place = *size;
  while (place > 0 && miss < beam[place - 1].miss) place--;
  if (place == width) return NULL;
  if (*size < width) ++*size;
  memmove(beam + place + 1, beam + place, (*size - 1 - place) * sizeof *beam);
  return &beam[place];
}

static size_t extend(const steer_problem *problem, size_t start, size_t digit, const guess *beam,
                     size_t size, guess *next) {
  const stepper *steps = problem->steps;
  size_t position = start + digit, next_size = 0;
  /* Carries blur the digits more with each step, so a wider state needs a wider beam. */
  size_t width = steps->is.params->bits > 32 ? BEAM : BEAM / 8;
  for (const guess *from = beam; from < beam + size; from++) {
    for (uint64_t c = problem->low; c <= problem->high && c < CANDIDATES; c++) {
      uint64_t state = take_step(steps, from->state, c, position);
      uint64_t miss =
          run_steps(steps, state, problem->chars, position + 1, problem->end) ^ problem->target;
      guess *kept = make_room(next, &next_size, width, miss);
      if (kept == NULL) continue;
      *kept = *from;
      kept->miss = miss;
      kept->state = state;
      kept->digits[digit] = (uint8_t)c;
    }
  }
  return next_size;
}

bool solve_by_digits(const steer_problem *problem) {
  const iterhash_params *params = problem->steps->is.params;
  uint32_t char_bits = problem->high < CANDIDATES ? bit_length(problem->high) : 8;
  if (params->left == 0 || params->left > char_bits) return false;
  size_t count = (params->bits + params->left - 1) / params->left;
  if (count > MOST_DIGITS || count > problem->end - problem->first) return false;
  size_t start = problem->end - count, size = 1;
  for (size_t i = start; i < problem->end; i++) problem->chars[i] = problem->low;
  guess beam[BEAM] = {{.state = problem_state_at(problem, start)}}, next[BEAM] = {{0}};
  for (size_t digit = 0; digit < count; digit++) {
    size = extend(problem, start, digit, beam, size, next);
    memcpy(beam, next, sizeof beam);
  }
  for (size_t i = 0; i < count; i++) problem->chars[start + i] = beam[0].digits[i];
  return beam[0].miss == 0;
}
