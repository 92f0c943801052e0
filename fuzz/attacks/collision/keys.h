/* The members of a family: one at a time, or all of them where they are few. */
#ifndef FUZZ_ATTACKS_COLLISION_KEYS_H
#define FUZZ_ATTACKS_COLLISION_KEYS_H

#include "fuzz/attacks/strings/word.h"

static inline bool is_open(const iterhash_params *params, uint32_t which) {
  return (params->open & which) != 0;
}

/* These require valid parameters, and what they return is to be released or freed. */
iterhash_params params_copy(const iterhash_params *params);
iterhash_params params_drawn(const iterhash_params *params, uint64_t seed);
iterhash_t *hasher_of(const iterhash_params *keyed);

/* Replaces `key` with the values in `keyed` of the parameters that `params` leaves open. */
void key_of(const iterhash_params *params, const iterhash_params *keyed, word *key);

/* Visits every key of a family once. */
typedef struct key_walk {
  iterhash_params keyed; /* the current key; none is open */
  uint32_t open;
  word digits;
  bool started;
} key_walk;

/* How many candidates a walk looks at, which is no fewer than the keys; at most UINT64_MAX. */
uint64_t key_walk_cost(const iterhash_params *params);

void key_walk_start(key_walk *walk, const iterhash_params *params);
bool key_walk_next(key_walk *walk);
void key_walk_release(key_walk *walk);

#endif
