#include "fuzz/attacks/collision/recount.h"

#include "fuzz/attacks/collision/follow.h"
#include "fuzz/attacks/collision/keys.h"

/* Making a hasher costs about as much as hashing SET_UP_CHARS characters. */
enum { MAX_CHARS_HASHED = 1 << 24, SET_UP_CHARS = 1 << 11 };

static bool all_collide(const collision *known, const iterhash_params *keyed) {
  iterhash_t *hasher = hasher_of(keyed);
  uint64_t hash = follow_on_core(hasher, &known->strings[0]);
  size_t agreeing = 1;
  while (agreeing < known->count && follow_on_core(hasher, &known->strings[agreeing]) == hash)
    agreeing++;
  iterhash_free(hasher);
  return agreeing == known->count;
}

static bool recount_by_keys(const collision *known, mpq_t probability) {
  uint64_t steps = collision_longest(known);
  if (steps > WORD_MAX_LENGTH) steps = WORD_MAX_LENGTH;
  if (known->params.open != 0 &&
      key_walk_cost(&known->params) > MAX_CHARS_HASHED / (known->count * steps + SET_UP_CHARS))
    return false;
  uint64_t keys = 0, colliding = 0;
  key_walk walk;
  key_walk_start(&walk, &known->params);
  for (; key_walk_next(&walk); keys++) colliding += all_collide(known, &walk.keyed);
  key_walk_release(&walk);
  mpq_set_ui(probability, colliding, keys);
  mpq_canonicalize(probability);
  return true;
}

bool collision_recount(const collision *known, mpq_t probability) {
  return recount_by_keys(known, probability);
}
