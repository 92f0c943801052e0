/* Small solutions of one linear congruence, by lattice reduction. */
#ifndef FUZZ_MODELS_SOLVE_LATTICE_H
#define FUZZ_MODELS_SOLVE_LATTICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LATTICE_MAX_UNKNOWNS 128

/* The reduced lattice of all x with sum weights[i] * x[i] = 0 modulo max_value + 1. */
typedef struct lattice lattice;

/* Costs milliseconds; each solution afterwards costs microseconds. The weights are at most
 * `max_value`. NULL unless one of them is invertible. */
lattice *lattice_new(const uint64_t *weights, size_t count, uint64_t max_value);

/* For a basis that is already reduced: `count` rows of `count`. It cannot solve. */
lattice *lattice_of_basis(const int64_t *basis, size_t count);
void lattice_free(lattice *reduced);

__extension__ typedef __int128 signed_double_word;

/* Moves a point by vectors of the lattice, until each coordinate is as near `middle` as rounding
 * gets it. No coordinate may start beyond 2^100. */
void lattice_move_towards(const lattice *reduced, double middle, signed_double_word *point);

/* MemorySanitizer cannot see what FLINT writes. It takes all that such a function stores as set. */
#define CALLS_FLINT __attribute__((no_sanitize("memory"), noinline))

/* One of the `count` short vectors of the basis, roughly shortest first. */
const int64_t *lattice_short_vector(const lattice *reduced, size_t index);

/* Looks near the middle of the box for low <= x[i] <= high with sum weights[i] * x[i] = target.
 * False means that none was found, not that there is none. */
bool lattice_solve(const lattice *reduced, uint64_t target, uint64_t low, uint64_t high,
                   uint64_t *x);

#endif
