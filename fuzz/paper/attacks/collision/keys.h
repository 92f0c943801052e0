/* From a family to one of its members. */
#ifndef FUZZ_PAPER_ATTACKS_COLLISION_KEYS_H
#define FUZZ_PAPER_ATTACKS_COLLISION_KEYS_H

#include "fuzz/paper/attacks/strings/word.h"

/* These require valid parameters, and what they return is to be released or freed. */
iterhash_params params_copy(const iterhash_params *params);
iterhash_params params_drawn(const iterhash_params *params, uint64_t seed);
iterhash_t *hasher_of(const iterhash_params *keyed);

/* Replaces `key` with the values in `keyed` of the parameters that `params` leaves open. */
void key_of(const iterhash_params *params, const iterhash_params *keyed, word *key);

#endif
