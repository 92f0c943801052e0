#include "fuzz/attacks/collision/follow.h"

#include "fuzz/support/memory.h"
#include "reference/reference.h"

/* A hash in progress on the core or, if `core.hasher` is NULL, on the reference. */
typedef struct follower {
  const iterhash_params *params;
  iterhash_stream core;
  reference_stream reference;
} follower;

bool family_is_iterated(const iterhash_params *params) {
  return (iterhash_family_at(params->family)->accepts & ITERHASH_PARAM_LENGTH) == 0;
}

bool can_follow_long_runs(const iterhash_params *params) {
  return family_is_iterated(params) && iterhash_params_max_value(params) < FOLLOW_MAX_STATES;
}

static void add(follower *hash, const uint64_t *chars, size_t count) {
  if (count == 0) return;
  if (hash->core.hasher == NULL) {
    reference_stream_add(&hash->reference, chars, count);
  } else if (iterhash_stream_add(&hash->core, chars, count, 64, NULL) != ITERHASH_OK) {
    abort();
  }
}

static uint64_t *state_of(follower *hash) {
  return hash->core.hasher == NULL ? &hash->reference.state : &hash->core.state;
}

static void add_short_run(follower *hash, uint64_t letter, size_t times) {
  uint64_t piece[64];
  for (size_t i = 0; i < COUNT_OF(piece); i++) piece[i] = letter;
  for (; times > COUNT_OF(piece); times -= COUNT_OF(piece)) add(hash, piece, COUNT_OF(piece));
  add(hash, piece, times);
}

/* Requires a run that is longer than there are states. */
static void add_cycling_run(follower *hash, uint64_t letter, const mpz_t times) {
  size_t states = iterhash_params_max_value(hash->params) + 1;
  uint32_t *arrival = allocate(states, sizeof *arrival); /* the step that reached it, from 1 */
  uint32_t step = 0;
  do {
    add(hash, &letter, 1);
    step++;
    if (arrival[*state_of(hash)] == 0) arrival[*state_of(hash)] = step;
  } while (arrival[*state_of(hash)] == step);
  uint32_t period = step - arrival[*state_of(hash)];
  free(arrival);
  add_short_run(hash, letter, (mpz_fdiv_ui(times, period) + period - step % period) % period);
}

static void follow(follower *hash, const run_string *string) {
  add(hash, string->head.chars, string->head.count);
  if (can_follow_long_runs(hash->params) &&
      mpz_cmp_ui(string->times, iterhash_params_max_value(hash->params) + 1) > 0) {
    add_cycling_run(hash, string->letter, string->times);
  } else if (mpz_sgn(string->times) != 0) {
    add_short_run(hash, string->letter, mpz_get_ui(string->times));
  }
  add(hash, string->tail.chars, string->tail.count);
}

uint64_t follow_on_core(const iterhash_t *hasher, const run_string *string) {
  follower hash = {.params = iterhash_get_params(hasher)};
  iterhash_stream_start(&hash.core, hasher);
  follow(&hash, string);
  return iterhash_stream_hash(&hash.core);
}

uint64_t follow_on_reference(const iterhash_params *keyed, const run_string *string) {
  follower hash = {.params = keyed};
  reference_stream_start(&hash.reference, keyed);
  follow(&hash, string);
  return reference_stream_hash(&hash.reference);
}
