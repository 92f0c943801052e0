/* What the paper proves: of small families under all their keys, and of any family under one. */
#include <inttypes.h>

#include "fuzz/paper/attacks/collision/keys.h"
#include "fuzz/paper/hunts/hunts.h"
#include "fuzz/paper/hunts/small_families.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

enum { MAX_LENGTH = 200, MAX_TYPED = 8 };

/* The most keys under which the strings have any two given values, each of them masked. */
static size_t likeliest(const trial *tried, uint64_t first_mask, uint64_t second_mask) {
  uint32_t bits = bit_length(second_mask);
  AUTO_FREE uint16_t *counts = allocate(((first_mask + 1) << bits), sizeof *counts);
  size_t most = 0;
  for (size_t key = 0; key < tried->keys; key++) {
    const uint64_t *hashes = tried->hashes[key];
    most = larger(most, ++counts[(hashes[0] & first_mask) << bits | (hashes[1] & second_mask)]);
  }
  return most;
}

static bool is_at_most(const trial *tried, const char *promise, size_t keys, uint64_t numerator,
                       uint64_t denominator, verdict *failure) {
  if (keys * denominator <= tried->keys * numerator) return true;
  AUTO_FREE char *detail =
      text_format("one outcome has %zu of %zu keys, but the proven bound is %" PRIu64 "/%" PRIu64,
                  keys, tried->keys, numerator, denominator);
  return trial_fail(tried, promise, detail, failure);
}

static bool ends_in_zero(const run_string *string) {
  return string->head.chars[string->head.count - 1] == 0;
}

static bool keeps_joint_promise(const trial *tried, verdict *failure) {
  const iterhash_params *params = tried->params;
  uint64_t length = larger(tried->strings[0].head.count, tried->strings[1].head.count);
  uint64_t states = iterhash_params_max_value(params) + 1, mask = low_mask(params->bits);
  switch (tried->place->promise) {
  case JOINT_NOTHING:
    return true;
  case JOINT_ALMOST_INDEPENDENT:
    return is_at_most(tried, "almost strong universality", likeliest(tried, mask, mask), length + 1,
                      (states - 1) * states, failure);
  case JOINT_INDEPENDENT_WITHOUT_TRAILING_ZERO:
    if (ends_in_zero(&tried->strings[0]) || ends_in_zero(&tried->strings[1])) return true;
    break;
  case JOINT_INDEPENDENT_IN_LOW_BITS:
    mask >>= length - 1;
    states = mask + 1;
    break;
  case JOINT_INDEPENDENT_UP_TO_L:
    if (length > params->bits) return true;
    break;
  case JOINT_INDEPENDENT:
    break;
  }
  return is_at_most(tried, "pairwise independence", likeliest(tried, mask, mask), 1,
                    states * states, failure);
}

static bool keeps_uniformity(const trial *tried, verdict *failure) {
  const iterhash_params *params = tried->params;
  if (!algebra_of(params).permutes || !is_open(params, ITERHASH_PARAM_INIT | ITERHASH_PARAM_ZETA))
    return true;
  return is_at_most(tried, "uniformity", likeliest(tried, low_mask(params->bits), 0), 1,
                    iterhash_params_max_value(params) + 1, failure);
}

static bool hunt_over_all_keys(hunt_input *input, verdict *failure) {
  trial tried;
  if (!trial_run(input, false, &tried)) return true;
  bool ok = trial_keeps_bound(&tried, failure) && keeps_joint_promise(&tried, failure) &&
            keeps_uniformity(&tried, failure);
  trial_release(&tried);
  return ok;
}

static bool fail_under_key(const iterhash_params *keyed, const char *promise, const char *detail,
                           const word *string, verdict *failure) {
  AUTO_FREE char *cause = text_format("%s %s", iterhash_family_at(keyed->family)->name, promise);
  AUTO_FREE char *spec = text_of_params(keyed);
  return verdict_fail(failure, cause, "%s, in a string of %zu characters, under %s", detail,
                      string->count, spec);
}

/* Permuting steps keep different states apart. Strongly permuting ones part them in the first
 * place, so that strings which differ in one character never collide. */
static bool keeps_apart(hunt_input *input, iterhash_params *keyed, word *string, verdict *failure) {
  iterhash_t *hasher = hasher_of(keyed);
  uint64_t hash = word_hash(hasher, string), max = iterhash_params_max_value(keyed);
  size_t position = choose(input, string->count - 1);
  uint64_t old = string->chars[position], flipped = UINT64_C(1) << choose(input, keyed->bits - 1);
  string->chars[position] =
      (old ^ flipped) <= keyed->max_char ? old ^ flipped : choose(input, keyed->max_char);
  bool met = string->chars[position] != old && steps_permute_strongly(keyed) &&
             word_hash(hasher, string) == hash;
  string->chars[position] = old;
  iterhash_free(hasher);
  if (met)
    return fail_under_key(keyed, "strong permutation", "a change of one character keeps the hash",
                          string, failure);
  if (flipped > max) return true;
  keyed->init = ring_add(&(ring){.max = max}, keyed->init, flipped);
  hasher = hasher_of(keyed);
  met = word_hash(hasher, string) == hash;
  iterhash_free(hasher);
  return !met ||
         fail_under_key(keyed, "permutation", "two initial values give one hash", string, failure);
}

static bool hunt_under_one_key(hunt_input *input, verdict *failure) {
  iterhash_params keyed;
  choose_params(input, choose_family_id(input, false), 64, &keyed);
  keyed.open = 0;
  word string = {0};
  size_t length = 1 + choose(input, MAX_LENGTH - 1);
  word_push(&string, choose(input, keyed.max_char));
  choose_chars(input, smaller(length - 1, MAX_TYPED), keyed.max_char, &string);
  iterhash_rng rng = {choose(input, UINT8_MAX)};
  while (string.count < length) word_push(&string, iterhash_rng_up_to(&rng, keyed.max_char));
  bool ok = !algebra_of(&keyed).permutes || keeps_apart(input, &keyed, &string, failure);
  word_release(&string);
  iterhash_params_release(&keyed);
  return ok;
}

bool hunt_guarantees(const uint8_t *data, size_t size, verdict *failure) {
  hunt_input input = {data, size, size};
  return choose(&input, 1) == 0 ? hunt_over_all_keys(&input, failure)
                                : hunt_under_one_key(&input, failure);
}
