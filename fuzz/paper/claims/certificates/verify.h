/* What a certificate proves, in exact arithmetic. */
#ifndef FUZZ_PAPER_CLAIMS_CERTIFICATES_VERIFY_H
#define FUZZ_PAPER_CLAIMS_CERTIFICATES_VERIFY_H

#include <stdbool.h>

#include "fuzz/paper/claims/certificates/certificate.h"
#include "reference/number.h"

/* Automata with 2^bits states, on binary strings of 1 to `longest` characters. Requires both to be
 * within the limits of certificate.h. */
typedef struct problem_size {
  uint32_t bits, longest;
} problem_size;

/* The pairs of distinct strings, and the automata: every table with every initial state. */
uint64_t count_pairs(problem_size size);
uint64_t count_automata(problem_size size);

/* The sum of the members' weights. False unless they are a family: there are some, their weights
 * are positive and their entries are states. */
bool family_total(const certificate *given, problem_size size, mpz_t total);

/* The least and the greatest collision probability of any pair. False as above. */
bool family_collisions(const certificate *given, problem_size size, mpq_t least, mpq_t most);

/* Whether no pair has a negative weight. */
bool dual_is_nonnegative(const certificate *given);

/* An automaton's score is the sum of the weights of the pairs that it collides. Gives the least
 * score of any automaton, and the sum of all the weights. False unless each pair is of two distinct
 * strings of this size. Requires at most 2 bits, since it tries every automaton. */
bool dual_scores(const certificate *given, problem_size size, mpz_t least, mpz_t total);

#endif
