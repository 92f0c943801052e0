/* Runs an attack on whatever an engine chooses, and holds it to its word. */
#include <inttypes.h>

#include "fuzz/cases/case/any_hash.h"
#include "fuzz/paper/attacks/collide.h"
#include "fuzz/paper/hunts/construction.h"
#include "fuzz/paper/hunts/hunts.h"
#include "fuzz/support/memory.h"
#include "reference/exact/keys.h"
#include "reference/reference.h"

#define MAX_COUNTED_KEY_BITS 4.0

static bool fail(const construction *built, const iterhash_params *params, const char *what,
                 verdict *failure) {
  AUTO_FREE char *cause = text_format("%s %s: %s", built->request.named->name,
                                      iterhash_family_at(params->family)->name, what);
  text_builder pair;
  text_builder_open(&pair);
  for (size_t side = 0; side < 2; side++) {
    run_string_print(pair.stream, &(run_string){.head = built->strings[side]}, false);
    fputc('\0', pair.stream);
  }
  AUTO_FREE char *first = text_builder_take(&pair);
  AUTO_FREE char *spec = text_of_params(params);
  return verdict_fail(failure, cause, "%.200s: %.120s and %.120s, of %" PRIu64 " strings", spec,
                      first, first + strlen(first) + 1, built->request.count);
}

static bool is_as_requested(const collide_request *request, const word *string) {
  size_t before = request->prefix.count, after = request->suffix.count;
  if (string->count > request->max_length || string->count < before + after) return false;
  for (size_t i = before; i < string->count - after; i++)
    if (!letters_contain(request->letters, string->chars[i])) return false;
  return word_holds_at(string, 0, &request->prefix) &&
         word_holds_at(string, string->count - after, &request->suffix);
}

static bool check_strings(construction *built, verdict *failure) {
  const collide_request *request = &built->request;
  collision all;
  collide_sample(request, &built->result, CONSTRUCTION_MAX_COUNT, &all);
  for (size_t i = 0; i < all.count; i++) run_string_spell(&all.strings[i], &built->strings[i]);
  bool bounded = mpq_cmp(all.probability, all.bound) <= 0;
  collision_release(&all);
  for (size_t i = 0; i < request->count; i++) {
    if (!is_as_requested(request, &built->strings[i]))
      return fail(built, &built->params, "a string is not as requested", failure);
    for (size_t j = 0; j < i; j++)
      if (word_equals(&built->strings[i], &built->strings[j]))
        return fail(built, &built->params, "two strings are the same", failure);
  }
  return bounded ||
         fail(built, &built->params, "the probability exceeds the proven bound", failure);
}

static bool all_collide(const construction *built, const iterhash_params *keyed) {
  iterhash_t *hasher = hasher_of(keyed);
  wide first = {0};
  bool same = true;
  for (size_t i = 0; i < built->request.count; i++) {
    const wide hash =
        hash_modulo(any_hash(hasher, built->strings[i].chars, built->strings[i].count, 64).value,
                    built->request.modulo);
    if (i == 0) first = hash;
    same &= wide_equals(hash, first);
  }
  iterhash_free(hasher);
  return same;
}

static bool is_predicted(const construction *built, const iterhash_params *keyed) {
  return built->result.predicts == NULL || built->result.predicts(&built->result, keyed);
}

static bool check_key(const construction *built, const iterhash_params *keyed, verdict *failure) {
  bool predicted = is_predicted(built, keyed);
  return all_collide(built, keyed) == predicted ||
         fail(built, keyed,
              predicted ? "a predicted collision does not happen"
                        : "a collision outside the predicted keys",
              failure);
}

static bool check_witness(const construction *built, verdict *failure) {
  iterhash_params keyed = collide_key(&built->request, &built->result);
  const word *first = &built->strings[0], *last = &built->strings[built->request.count - 1];
  bool ok =
      (is_predicted(built, &keyed) ||
       fail(built, &keyed, "its own key is not predicted", failure)) &&
      check_key(built, &keyed, failure) &&
      (hashes_agree(reference_digest(&keyed, first->chars, first->count),
                    reference_digest(&keyed, last->chars, last->count), built->request.modulo) ||
       fail(built, &keyed, "no collision on the reference", failure));
  iterhash_params_release(&keyed);
  return ok;
}

/* A drawn key, and then the same with its first value changed: to one that was asked for or
 * predicted, to a neighbour of that, or to any. Few keys drawn at full size would collide. */
static bool check_chosen_keys(hunt_input *input, const construction *built, verdict *failure) {
  iterhash_params keyed = params_drawn(&built->params, choose(input, UINT16_MAX));
  bool ok = check_key(built, &keyed, failure), asked = built->request.roots.count != 0;
  word key = {0};
  key_of(&built->params, &keyed, &key);
  const word *roots = asked ? &built->request.roots : &built->result.roots;
  uint64_t kind = choose(input, 2);
  key.chars[0] = roots->count != 0 && kind < 2
                     ? roots->chars[choose(input, roots->count - 1)] + kind
                     : choose(input, iterhash_params_max_value(&keyed));
  key.chars[0] |= is_open(&built->params, ITERHASH_PARAM_MUL);
  keyed.open = built->params.open;
  if (ok && iterhash_key_set(&keyed, key.chars, NULL) == ITERHASH_OK) {
    bool is_root =
        asked && kind == 0 && is_open(&built->params, ITERHASH_PARAM_T | ITERHASH_PARAM_POLY);
    ok = check_key(built, &keyed, failure) &&
         (!is_root || is_predicted(built, &keyed) ||
          fail(built, &keyed, "a root that was asked for is missing", failure));
  }
  word_release(&key);
  iterhash_params_release(&keyed);
  return ok;
}

static bool check_all_keys(const construction *built, verdict *failure) {
  exact_keys keys;
  if (!exact_keys_open(&keys, &built->params, NULL, built->params.table_size)) out_of_memory();
  uint64_t count = 0, predicted = 0;
  bool ok = true;
  for (bool more = true; ok && more; more = exact_keys_next(&keys), count++) {
    ok = check_key(built, &keys.key, failure);
    predicted += is_predicted(built, &keys.key);
  }
  exact_keys_close(&keys);
  return ok && (mpq_cmp_ui(built->result.probability, predicted, count) == 0 ||
                fail(built, &built->params, "the probability is wrong", failure));
}

/* Under a drawn key: one that was asked for, or that with a bit changed. */
static bool check_digest_keys(hunt_input *input, const construction *built, verdict *failure) {
  iterhash_params keyed = params_drawn(&built->params, choose(input, UINT16_MAX));
  const word *roots = &built->request.roots;
  uint64_t *key = keyed.table;
  bool ok = check_key(built, &keyed, failure);
  key[0] = roots->count == 0 ? choose(input, 7) : roots->chars[roots->count - 2];
  key[1] = roots->count == 0 ? 0 : roots->chars[roots->count - 1];
  ok = ok && check_key(built, &keyed, failure) &&
       (roots->count == 0 || is_predicted(built, &keyed) ||
        fail(built, &keyed, "a root that was asked for is missing", failure));
  key[choose(input, 1)] ^= UINT64_C(1) << choose(input, 63);
  ok = ok && check_key(built, &keyed, failure);
  iterhash_params_release(&keyed);
  return ok;
}

static bool check_goal(hunt_input *input, const construction *built, verdict *failure) {
  const collide_request *request = &built->request;
  bool ok = true;
  for (size_t i = 0; ok && i <= request->more_specs; i++) {
    iterhash_params keyed = params_drawn(&built->specs[i], choose(input, UINT8_MAX));
    ok = check_key(built, &keyed, failure) &&
         (request->targets == NULL ||
          hashes_agree(construction_hash(&keyed, &built->strings[0]), request->targets[i],
                       request->modulo) ||
          fail(built, &keyed, "the target is missed", failure));
    iterhash_params_release(&keyed);
  }
  return ok;
}

static bool check(hunt_input *input, construction *built, verdict *failure) {
  if (!check_strings(built, failure) || !check_witness(built, failure)) return false;
  if (request_has_goal(&built->request)) return check_goal(input, built, failure);
  if (built->params.open == 0) return true;
  if (is_digest(&built->params)) return check_digest_keys(input, built, failure);
  return exact_keys_log2(&built->params, built->params.table_size) <= MAX_COUNTED_KEY_BITS
             ? check_all_keys(built, failure)
             : check_chosen_keys(input, built, failure);
}

bool hunt_constructions(const uint8_t *data, size_t size, verdict *failure) {
  hunt_input input = {data, size, size};
  construction built = {0};
  construction_choose(&input, &built);
  text_list reasons = {0};
  bool ok = true;
  if (collide(&built.request, &built.result, &reasons)) {
    ok = check(&input, &built, failure);
    attack_result_release(&built.result);
  }
  text_list_release(&reasons);
  construction_release(&built);
  return ok;
}
