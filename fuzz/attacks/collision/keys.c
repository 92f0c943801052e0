#include "fuzz/attacks/collision/keys.h"

#include "fuzz/support/memory.h"

iterhash_params params_copy(const iterhash_params *params) {
  iterhash_params copy;
  if (iterhash_params_copy(params, &copy) != ITERHASH_OK) out_of_memory();
  return copy;
}

iterhash_params params_drawn(const iterhash_params *params, uint64_t seed) {
  iterhash_params keyed = params_copy(params);
  if (keyed.open != 0 && iterhash_key_draw(&keyed, &(iterhash_rng){seed}, NULL) != ITERHASH_OK)
    out_of_memory();
  return keyed;
}

iterhash_t *hasher_of(const iterhash_params *keyed) {
  iterhash_error error;
  iterhash_t *hasher = iterhash_from_params(keyed, iterhash_kernel_best(), &error);
  if (hasher != NULL) return hasher;
  if (error.status == ITERHASH_NO_MEMORY) out_of_memory();
  fprintf(stderr, "iterhash: the core refuses a valid key: %s\n", error.message);
  abort();
}

void key_of(const iterhash_params *params, const iterhash_params *keyed, word *key) {
  key->count = 0;
  iterhash_key_get(keyed, params->open, word_extend(key, iterhash_key_size(params, params->open)));
}

uint64_t key_walk_cost(const iterhash_params *params) {
  uint64_t cost = 1, values = iterhash_params_max_value(params) + 1;
  for (size_t left = iterhash_key_size(params, params->open); left > 0; left--)
    if (values == 0 || __builtin_mul_overflow(cost, values, &cost)) return UINT64_MAX;
  return cost;
}

void key_walk_start(key_walk *walk, const iterhash_params *params) {
  *walk = (key_walk){.keyed = params_copy(params), .open = params->open};
  word_repeat(&walk->digits, 0, iterhash_key_size(params, params->open));
}

static bool next_candidate(key_walk *walk) {
  if (!walk->started) return walk->started = true;
  for (size_t i = 0; i < walk->digits.count; i++) {
    if (walk->digits.chars[i]++ < iterhash_params_max_value(&walk->keyed)) return true;
    walk->digits.chars[i] = 0;
  }
  return false;
}

bool key_walk_next(key_walk *walk) {
  while (next_candidate(walk)) {
    const uint64_t *key = walk->digits.chars;
    /* A drawn multiplier is odd, and a period counts from 1. Each is the first word of its key. */
    if ((walk->open & ITERHASH_PARAM_MUL) != 0 && key[0] % 2 == 0) continue;
    uint64_t period = 0;
    if (walk->open == ITERHASH_PARAM_PERIOD) {
      period = key[0] + 1;
      key = &period;
    }
    walk->keyed.open = walk->open;
    if (iterhash_key_set(&walk->keyed, key, NULL) == ITERHASH_OK) return true;
  }
  return false;
}

void key_walk_release(key_walk *walk) {
  iterhash_params_release(&walk->keyed);
  word_release(&walk->digits);
}
