/* Searches need the whole key. Where only the initial value is open, they run with a guess at it,
 * and afterwards every value is tried on the strings that they found. */
#ifndef FUZZ_PAPER_ATTACKS_SEARCHES_GUESS_H
#define FUZZ_PAPER_ATTACKS_SEARCHES_GUESS_H

#include "fuzz/paper/attacks/job.h"

/* The most initial values that are tried, less 1. */
#define GUESS_MAX_VALUE 0xffff

static inline bool key_is_known(const iterhash_params *params) {
  return params->open == 0;
}

/* Whether no open parameter is in `needed`. If one is, `why` names it. */
bool key_has(const iterhash_params *params, uint32_t needed, iterhash_error *why);

bool key_is_known_or_guessable(algebra step, iterhash_error *why);

/* The job's letters, less any that would make more than the state's low byte matter. With many
 * states, a guess can be weighed only for strings of these. To be released, unless it fails. */
bool low_byte_letters(const attack_job *job, letter_set *letters, iterhash_error *why);

/* Sets the probability of a finished result, and adds to its explanation. Always true. */
bool weigh_guess(const attack_job *job, attack_result *result);

#endif
