/* The last n characters add a weighted sum to the state, which a lattice can solve in small terms.
 * XOR counts as addition here: y ^ c is y + d for a small d, unless that sum carries too far. */
#include <string.h>

#include "fuzz/cases/steer/solvers.h"
#include "fuzz/models/solve/lattice.h"

enum { MOST_UNKNOWNS = 72, CACHE_SIZE = 16, TRIES = 6, XOR_TRIES = 48, XOR_BITS_PER_CHAR = 4 };

typedef struct equation {
  uint64_t max;
  size_t count;
  uint64_t weights[MOST_UNKNOWNS];
} equation;

/* With a fixed key, one reduction serves every case. */
static const lattice *reduced_lattice(const equation *wanted) {
  static struct {
    equation solved;
    lattice *reduced;
  } cache[CACHE_SIZE];
  static size_t oldest;
  for (size_t i = 0; i < CACHE_SIZE; i++)
    if (memcmp(&cache[i].solved, wanted, sizeof *wanted) == 0) return cache[i].reduced;
  oldest = (oldest + 1) % CACHE_SIZE;
  lattice_free(cache[oldest].reduced);
  cache[oldest].solved = *wanted;
  cache[oldest].reduced = lattice_new(wanted->weights, wanted->count, wanted->max);
  return cache[oldest].reduced;
}

/* An unknown x from `low` to `high` stands for the term x - offset. */
typedef struct term_range {
  uint64_t low, high, offset;
} term_range;

static term_range range_of_terms(const steer_problem *problem) {
  uint64_t sign = sign_bit(problem->steps->is.params), positive = smaller(problem->high, sign - 1);
  if (problem->steps->is.form != STEP_MULTIPLY_ADD) {
    uint64_t reach = positive > UINT32_MAX ? UINT32_MAX : positive;
    return (term_range){0, 2 * reach, reach};
  }
  if (sign != 0 && problem->low == 0 && problem->high == 2 * sign - 1)
    return (term_range){0, problem->high, sign};
  return (term_range){problem->low, positive, 0};
}

static bool write_terms(const steer_problem *problem, uint64_t state, size_t start,
                        const uint64_t *unknowns, uint64_t offset) {
  const stepper *steps = problem->steps;
  uint64_t max = steps->is.ring.max;
  for (size_t i = start; i < problem->end; i++) {
    uint64_t c = unknowns[i - start] - offset;
    if (steps->is.form != STEP_MULTIPLY_ADD) {
      uint64_t before = steps->is.form == STEP_XOR_MULTIPLY ? state : state * steps->is.multiplier;
      c = (before ^ (before + c)) & max;
    } else if (steps->is.params->signed_chars) {
      c &= 2 * sign_bit(steps->is.params) - 1;
    }
    if (!problem_set_char(problem, i, c)) return false;
    state = take_step(steps, state, c, i);
  }
  return state == problem->target;
}

static bool solve_with(const steer_problem *problem, size_t count) {
  const stepper *steps = problem->steps;
  const ring *in = &steps->is.ring;
  equation posed = {.max = in->max, .count = count};
  uint64_t carried = list_weights(steps, problem->end - count, count, posed.weights);
  const lattice *reduced = reduced_lattice(&posed);
  if (reduced == NULL) return false;
  term_range terms = range_of_terms(problem);
  uint64_t goal = problem->target, unknowns[MOST_UNKNOWNS];
  /* Each term is its unknown, less the range's offset, plus what the character 0 brings. */
  uint64_t excess = ring_sub(in, ring_reduce(in, terms.offset),
                             steps->is.term == NULL ? 0 : steps->is.term(&steps->is, 0));
  for (size_t i = 0; excess != 0 && i < count; i++)
    goal = ring_add(in, goal, ring_mul(in, posed.weights[i], excess));
  size_t start = problem->end - count;

  size_t varied = start - (start != problem->first);
  uint64_t before = problem_state_at(problem, varied);
  for (uint32_t tries = steps->is.form == STEP_MULTIPLY_ADD ? TRIES : XOR_TRIES; tries > 0;
       tries--) {
    uint64_t state = run_steps(steps, before, problem->chars, varied, start);
    uint64_t sum = ring_sub(in, goal, ring_mul(in, state, carried));
    if (lattice_solve(reduced, sum, terms.low, terms.high, unknowns) &&
        write_terms(problem, state, start, unknowns, terms.offset))
      return true;
    if (varied == start) break;
    problem->chars[varied] = problem_any_char(problem);
  }
  return false;
}

/* How much of the state one more character can set: its own bits, or about half of them through an
 * XOR, whose term must also fit the state's low bits. Under a small multiplier the weights overlap,
 * and a character adds only as many bits as the multiplier has. */
static uint32_t bits_per_char(const steer_problem *problem) {
  const stepper *steps = problem->steps;
  uint32_t bits = bit_length(problem->high - problem->low);
  if (steps->is.form != STEP_MULTIPLY_ADD)
    bits = bits > 2 * XOR_BITS_PER_CHAR ? bits - XOR_BITS_PER_CHAR : bits / 2;
  uint64_t ratio = steps->is.ascends ? steps->is.rise : steps->is.multiplier;
  uint32_t growth = bit_length(smaller(ratio, ring_sub(&steps->is.ring, 0, ratio)));
  if (steps->table != ITERHASH_TABLE_BY_POSITION && growth <= bits)
    return growth == 0 ? 0 : growth - 1;
  return bits == 0 ? 1 : bits;
}

/* With `fewest` unknowns there is about one solution, which rounding seldom finds. A few more give
 * many, and twice as many are the last resort. */
bool solve_by_lattice(const steer_problem *problem) {
  uint32_t gain = bits_per_char(problem);
  if (gain == 0) return false;
  size_t room = problem->end - problem->first, fewest = problem->steps->is.params->bits / gain;
  if (room > MOST_UNKNOWNS) room = MOST_UNKNOWNS;
  if (room < fewest) return false;
  size_t enough = fewest + fewest / 8 + 2;
  if (enough >= room) return solve_with(problem, room);
  return solve_with(problem, enough) || (2 * enough <= room && solve_with(problem, 2 * enough));
}
