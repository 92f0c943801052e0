/* Runs an attack on whatever an engine chooses, and holds it to its word. */
#include <inttypes.h>

#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/collide.h"
#include "fuzz/paper/hunts/hunts.h"
#include "fuzz/paper/hunts/input.h"
#include "fuzz/support/memory.h"
#include "reference/exact/keys.h"
#include "reference/reference.h"

enum {
  MAX_COUNT = 9,
  MAX_AFFIX = 3,
  MAX_LISTED = 5,
  MAX_WORK = 1 << 9,
  SHORT_LENGTH = 24,
  MAX_COUNTED_KEY_BITS = 4
};

/* What keeps an input within about a millisecond. Other attacks get 64 bits and 256 characters. */
static const struct allowance {
  const attack *limited;
  uint32_t max_bits;
  uint64_t max_length;
} allowances[] = {
    {&lattice_attack, 32, 10},       {&birthday_attack, 8, 12}, {&cycle_attack, 8, 256},
    {&low_bits_attack, 20, 40},      {&suffix_attack, 6, 12},   {&tau_attack, 64, 40},
    {&irreducibles_attack, 64, 12},  {&linear_attack, 24, 40},  {&thue_morse_attack, 64, 1040},
    {&pearson_unary_attack, 64, 64},
};

typedef struct construction {
  iterhash_params params;
  letter_set letters;
  collide_request request;
  attack_result result;
  word strings[MAX_COUNT];
} construction;

static struct allowance allowance_of(const attack *chosen) {
  for (size_t i = 0; i < COUNT_OF(allowances); i++)
    if (allowances[i].limited == chosen) return allowances[i];
  return (struct allowance){chosen, 64, 256};
}

static void choose_letters(hunt_input *input, construction *built) {
  uint64_t kind = choose(input, 3);
  if (kind == 3 && letters_of_text(&built->params, "lower", &built->letters, NULL)) return;
  if (kind != 2) {
    letters_of_alphabet(&built->params, &built->letters);
    return;
  }
  word values = {0};
  choose_chars(input, 1 + choose(input, MAX_LISTED - 1), built->params.max_char, &values);
  letters_of_values(&built->params, values.chars, values.count, &built->letters, NULL);
  word_release(&values);
}

static void choose_request(hunt_input *input, construction *built) {
  size_t attacks = 0;
  while (attack_at(attacks) != NULL) attacks++;
  struct allowance allowed = allowance_of(attack_at(choose(input, attacks - 1)));
  iterhash_family_id family = choose_family_id(input);
  uint64_t flags = choose(input, UINT8_MAX), shortened = choose(input, UINT8_MAX);
  choose_params(input, family, allowed.max_bits, &built->params);
  uint64_t usual =
      (flags & 1) != 0 ? allowed.max_length : smaller(allowed.max_length, SHORT_LENGTH);
  collide_request *request = &built->request;
  *request = (collide_request){.params = &built->params,
                               .named = allowed.limited,
                               .letters = &built->letters,
                               .count = 2,
                               .max_work = MAX_WORK,
                               .max_length = usual - shortened % usual};
  choose_letters(input, built);
  uint64_t max_char = built->params.max_char;
  if ((flags & 2) != 0) request->count += choose(input, MAX_COUNT - 2);
  if ((flags & 4) != 0) choose_chars(input, choose(input, MAX_AFFIX), max_char, &request->prefix);
  if ((flags & 8) != 0) choose_chars(input, choose(input, MAX_AFFIX), max_char, &request->suffix);
  if ((flags & 16) != 0 && request->named->takes_roots)
    choose_chars(input, choose(input, MAX_LISTED), iterhash_params_max_value(&built->params),
                 &request->roots);
}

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
  collide_sample(request, &built->result, MAX_COUNT, &all);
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
  uint64_t hash = word_hash(hasher, &built->strings[0]);
  bool same = true;
  for (size_t i = 1; i < built->request.count; i++)
    same &= word_hash(hasher, &built->strings[i]) == hash;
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
  bool ok = (is_predicted(built, &keyed) ||
             fail(built, &keyed, "its own key is not predicted", failure)) &&
            check_key(built, &keyed, failure) &&
            (reference_hash(&keyed, first->chars, first->count) ==
                 reference_hash(&keyed, last->chars, last->count) ||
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

static bool check(hunt_input *input, construction *built, verdict *failure) {
  if (!check_strings(built, failure) || !check_witness(built, failure)) return false;
  if (built->params.open == 0) return true;
  return exact_keys_log2(&built->params, built->params.table_size) <= MAX_COUNTED_KEY_BITS
             ? check_all_keys(built, failure)
             : check_chosen_keys(input, built, failure);
}

bool hunt_constructions(const uint8_t *data, size_t size, verdict *failure) {
  hunt_input input = {data, size, size};
  construction built = {0};
  choose_request(&input, &built);
  text_list reasons = {0};
  bool ok = true;
  if (collide(&built.request, &built.result, &reasons)) {
    ok = check(&input, &built, failure);
    attack_result_release(&built.result);
  }
  text_list_release(&reasons);
  for (size_t i = 0; i < MAX_COUNT; i++) word_release(&built.strings[i]);
  word_release(&built.request.prefix);
  word_release(&built.request.suffix);
  word_release(&built.request.roots);
  letters_release(&built.letters);
  iterhash_params_release(&built.params);
  return ok;
}
