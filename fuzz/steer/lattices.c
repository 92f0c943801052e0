/* The last n characters add a weighted sum to the state, which a lattice can solve in small terms.
 * XOR counts as addition here: y ^ c is y + d for a small d, unless that sum carries too far. */
#include <string.h>

#include "fuzz/solve/lattice.h"
#include "fuzz/steer/solvers.h"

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

static equation equation_of(const steer_problem *problem, size_t count) {
  const hash_model *model = problem->model;
  equation made = {.max = model->ring.max, .count = count};
  uint64_t power = model->form == STEP_XOR_MULTIPLY ? model->multiplier : 1;
  for (size_t i = count; i-- > 0; power = ring_mul(&model->ring, power, model->multiplier))
    made.weights[i] = ring_mul(&model->ring, power, model_term(model, 1, problem->end - count + i));
  return made;
}

/* An unknown x from `low` to `high` stands for the term x - offset. */
typedef struct term_range {
  uint64_t low, high, offset;
} term_range;

static term_range range_of_terms(const steer_problem *problem) {
  bool is_signed = problem->model->params->signed_chars;
  uint64_t positive = is_signed && problem->high > INT8_MAX ? INT8_MAX : problem->high;
  if (problem->model->form != STEP_MULTIPLY_ADD) {
    uint64_t reach = positive > UINT32_MAX ? UINT32_MAX : positive;
    return (term_range){0, 2 * reach, reach};
  }
  if (is_signed && problem->high == UINT8_MAX) return (term_range){0, UINT8_MAX, 128};
  return (term_range){problem->low, positive, 0};
}

static bool write_terms(const steer_problem *problem, uint64_t state, size_t start,
                        const uint64_t *unknowns, uint64_t offset) {
  const hash_model *model = problem->model;
  uint64_t max = model->ring.max;
  for (size_t i = start; i < problem->end; i++) {
    uint64_t c = unknowns[i - start] - offset;
    if (model->form != STEP_MULTIPLY_ADD) {
      uint64_t before = model->form == STEP_XOR_MULTIPLY ? state : state * model->multiplier;
      c = (before ^ (before + c)) & max;
    } else if (model->params->signed_chars) {
      c &= UINT8_MAX;
    }
    if (!problem_set_char(problem, i, c)) return false;
    state = model_step(model, state, c, i);
  }
  return state == problem->target;
}

static bool solve_with(const steer_problem *problem, size_t count) {
  const hash_model *model = problem->model;
  const ring *in = &model->ring;
  equation posed = equation_of(problem, count);
  const lattice *reduced = reduced_lattice(&posed);
  if (reduced == NULL) return false;
  term_range terms = range_of_terms(problem);
  uint64_t goal = problem->target, unknowns[MOST_UNKNOWNS];
  for (size_t i = 0; terms.offset != 0 && i < count; i++)
    goal = ring_add(in, goal, ring_mul(in, posed.weights[i], terms.offset & in->max));
  size_t start = problem->end - count;
  uint64_t carried = ring_pow(in, model->multiplier, count);
  size_t varied = start - (start != problem->first);
  uint64_t before = problem_state_at(problem, varied);
  for (uint32_t tries = model->form == STEP_MULTIPLY_ADD ? TRIES : XOR_TRIES; tries > 0; tries--) {
    uint64_t state = model_run(model, before, problem->chars, varied, start);
    uint64_t sum = ring_sub(in, goal, ring_mul(in, state, carried));
    if (lattice_solve(reduced, sum, terms.low, terms.high, unknowns) &&
        write_terms(problem, state, start, unknowns, terms.offset))
      return true;
    if (varied == start) break;
    problem->chars[varied] = problem_any_char(problem);
  }
  return false;
}

/* How much of the state one more character can set. */
static uint32_t bits_per_char(const steer_problem *problem) {
  const hash_model *model = problem->model;
  uint32_t bits = significant_bits(problem->high - problem->low);
  if (model->form != STEP_MULTIPLY_ADD)
    bits = bits > 2 * XOR_BITS_PER_CHAR ? bits - XOR_BITS_PER_CHAR : bits / 2;
  uint64_t negated = ring_sub(&model->ring, 0, model->multiplier);
  uint32_t growth = significant_bits(negated < model->multiplier ? negated : model->multiplier);
  if (model->params->family != ITERHASH_MULTILINEAR && growth <= bits)
    return growth == 0 ? 0 : growth - 1;
  return bits == 0 ? 1 : bits;
}

bool solve_by_lattice(const steer_problem *problem) {
  uint32_t gain = bits_per_char(problem);
  if (gain == 0) return false;
  size_t room = problem->end - problem->first, fewest = problem->model->params->bits / gain;
  if (room > MOST_UNKNOWNS) room = MOST_UNKNOWNS;
  if (room < fewest) return false;
  size_t enough = fewest + fewest / 8 + 2;
  if (enough >= room) return solve_with(problem, room);
  return solve_with(problem, enough) || (2 * enough <= room && solve_with(problem, 2 * enough));
}
