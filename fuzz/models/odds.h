/* The counting that the proofs of several families share, and the attacks that reach their bounds.
 */
#ifndef FUZZ_MODELS_ODDS_H
#define FUZZ_MODELS_ODDS_H

#include "fuzz/models/model.h"

/* A gap is searched for only below this length. */
#define LONGEST_DIVISOR_SEARCH (((size_t)1 << 20) + 1)

/* Sets a reduced fraction: `numerator` over the number of hash values. */
void fraction_of_states(const iterhash_params *params, uint64_t numerator, mpq_t fraction);

/* The gap below `length` with the most divisors up to `states`, and how many those are. Requires
 * a length from 2 to LONGEST_DIVISOR_SEARCH. */
uint64_t gap_with_most_divisors(uint64_t length, uint64_t states, uint64_t *divisors);

/* The `bound` of a model that has a `modulus`. */
void bound_by_roots(const iterhash_params *params, string_shape shape, mpq_t bound);

#endif
