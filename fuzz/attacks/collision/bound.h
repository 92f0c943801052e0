/* The most that the paper's proofs allow a collision probability to be. */
#ifndef FUZZ_ATTACKS_COLLISION_BOUND_H
#define FUZZ_ATTACKS_COLLISION_BOUND_H

#include "fuzz/attacks/collision/collision.h"

/* What the proofs need to know of the strings. Zeroed but for `longest`, it covers any strings. */
typedef struct string_shape {
  uint64_t longest;
  bool unary;            /* all repeat one and the same character */
  bool no_trailing_zero; /* they are equally long, or none ends in 0 */
} string_shape;

string_shape shape_of_strings(const run_string *strings, size_t count);

/* For any two different non-empty strings of that shape; 1 where nothing is proven. */
void collision_bound(const iterhash_params *params, string_shape shape, mpq_t bound);

/* For any two of up to `longest` characters. This is the bound that is stored and shown. */
void collision_bound_at_length(const iterhash_params *params, uint64_t longest, mpq_t bound);

/* How many values an open `t`, or an open irreducible `poly`, is drawn from. */
void count_moduli(const iterhash_params *params, mpz_t count);

/* Sets a reduced fraction: `numerator` over the number of hash values. */
void fraction_of_states(const iterhash_params *params, uint64_t numerator, mpq_t fraction);

/* The gap below `length` with the most divisors up to `states`, and how many those are. Requires
 * a length from 2 to WORD_MAX_LENGTH. */
uint64_t gap_with_most_divisors(uint64_t length, uint64_t states, uint64_t *divisors);

#endif
