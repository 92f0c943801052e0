/* Small solutions of several linear congruences at once, with moduli of any size. */
#ifndef FUZZ_MODELS_SOLVE_CONGRUENCES_H
#define FUZZ_MODELS_SOLVE_CONGRUENCES_H

#include "fuzz/models/solve/lattice.h"
#include "reference/wide.h"

#define MAX_CONGRUENCES 16

/* The sum of weights[i] * x[i], modulo max + 1. The weights are at most `max`. */
typedef struct congruence {
  wide max;
  wide weights[LATTICE_MAX_UNKNOWNS];
} congruence;

typedef struct congruences congruences;

/* NULL if there are too few unknowns for the solutions to fit in words. */
congruences *congruences_new(const congruence *rows, size_t row_count, size_t unknowns);
void congruences_free(congruences *system);

/* The x for which every sum is 0. */
const lattice *congruences_kernel(const congruences *system);

/* As lattice_solve from 0 to `high`, with a target for each congruence. */
bool congruences_solve(const congruences *system, const wide *targets, uint64_t high, uint64_t *x);

#endif
