#include "fuzz/paper/attacks/collision/follow.h"

#include "fuzz/cases/case/any_hash.h"
#include "fuzz/models/model.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"

/* A hash in progress, on the core or on the reference. */
typedef struct follower {
  const iterhash_params *params;
  bool on_reference;
  any_stream core;
  reference_stream reference;
} follower;

bool family_is_iterated(const iterhash_params *params) {
  return (iterhash_family_at(params->family)->accepts & ITERHASH_PARAM_LENGTH) == 0 &&
         !algebra_of(params).ascends && !is_digest(params);
}

bool can_follow_long_runs(const iterhash_params *params) {
  return family_is_iterated(params) && iterhash_params_max_value(params) < FOLLOW_MAX_STATES;
}

static void add(follower *hash, const uint64_t *chars, size_t count) {
  if (count == 0) return;
  if (hash->on_reference) {
    reference_stream_add(&hash->reference, chars, count);
  } else if (any_stream_add(&hash->core, chars, count, 64, NULL) != ITERHASH_OK) {
    abort();
  }
}

static uint64_t *state_of(follower *hash) {
  return hash->on_reference ? &hash->reference.state.words[0] : &hash->core.word.state;
}

static void add_short_run(follower *hash, uint64_t letter, size_t times) {
  uint64_t piece[64];
  for (size_t i = 0; i < COUNT_OF(piece); i++) piece[i] = letter;
  for (; times > COUNT_OF(piece); times -= COUNT_OF(piece)) add(hash, piece, COUNT_OF(piece));
  add(hash, piece, times);
}

static run_cycle walk_to_cycle(follower *hash, uint64_t letter) {
  size_t states = iterhash_params_max_value(hash->params) + 1;
  AUTO_FREE uint32_t *arrival = allocate(states, sizeof *arrival);
  for (uint32_t step = 1;; step++) {
    add(hash, &letter, 1);
    uint32_t *first = &arrival[*state_of(hash)];
    if (*first != 0) return (run_cycle){.entry = *first, .period = step - *first};
    *first = step;
  }
}

run_cycle follow_to_cycle(const iterhash_stream *start, uint64_t letter) {
  follower hash = {.params = iterhash_get_params(start->hasher), .core.word = *start};
  return walk_to_cycle(&hash, letter);
}

static void add_run(follower *hash, uint64_t letter, const mpz_t times) {
  if (!can_follow_long_runs(hash->params) ||
      mpz_cmp_ui(times, iterhash_params_max_value(hash->params) + 1) <= 0) {
    add_short_run(hash, letter, number_get(times));
    return;
  }
  run_cycle cycle = walk_to_cycle(hash, letter);
  uint64_t rest = mpz_fdiv_ui(times, cycle.period) + cycle.period - cycle.entry % cycle.period;
  add_short_run(hash, letter, rest % cycle.period);
}

static void follow(follower *hash, const run_string *string) {
  add(hash, string->head.chars, string->head.count);
  if (mpz_sgn(string->times) != 0) add_run(hash, string->letter, string->times);
  add(hash, string->tail.chars, string->tail.count);
}

uint64_t follow_from(const iterhash_stream *start, const run_string *string) {
  follower hash = {.params = iterhash_get_params(start->hasher), .core.word = *start};
  follow(&hash, string);
  return iterhash_stream_hash(&hash.core.word);
}

wide follow_on_core(const iterhash_t *hasher, const run_string *string) {
  follower hash;
  hash.params = iterhash_get_params(hasher);
  hash.on_reference = false;
  any_stream_start(&hash.core, hasher);
  follow(&hash, string);
  return any_stream_hash(&hash.core).value;
}

wide follow_on_reference(const iterhash_params *keyed, const run_string *string) {
  follower hash = {.params = keyed, .on_reference = true};
  reference_stream_start(&hash.reference, keyed);
  follow(&hash, string);
  return reference_stream_digest(&hash.reference);
}
