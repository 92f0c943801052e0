/* From a family to one of its members. */
#ifndef FUZZ_PAPER_ATTACKS_COLLISION_KEYS_H
#define FUZZ_PAPER_ATTACKS_COLLISION_KEYS_H

#include "fuzz/paper/attacks/strings/word.h"
#include "fuzz/support/params.h"

/* Requires valid parameters with nothing open. To be freed. */
iterhash_t *hasher_of(const iterhash_params *keyed);

/* Replaces `key` with the values in `keyed` of the parameters that `params` leaves open. */
void key_of(const iterhash_params *params, const iterhash_params *keyed, word *key);

#endif
