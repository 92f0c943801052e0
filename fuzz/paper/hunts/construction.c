#include "fuzz/paper/hunts/construction.h"

#include "fuzz/cases/case/any_hash.h"
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/hunts/hunts.h"
#include "fuzz/support/memory.h"

enum {
  MAX_AFFIX = 3,
  MAX_LISTED = 5,
  MAX_WORK = 1 << 9,
  SHORT_LENGTH = 24,
  DIGEST_LENGTH = 96,
  FIRST_ATTACKS =
      20 /* that an input of the usual size chooses among, so that it keeps its meaning */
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
    {&pearson_unary_attack, 64, 64}, {&meet_attack, 6, 6},      {&chained_attack, 6, 40},
    {&exhaustive_attack, 8, 4},
};

static struct allowance allowance_of(const attack *chosen) {
  for (size_t i = 0; i < COUNT_OF(allowances); i++)
    if (allowances[i].limited == chosen) return allowances[i];
  return (struct allowance){chosen, 64, 256};
}

static void choose_letters(hunt_input *input, construction *built) {
  const iterhash_params *narrowest = request_narrowest_spec(&built->request);
  uint64_t kind = choose(input, 3);
  if (kind == 3 && letters_of_text(narrowest, "lower", &built->letters, NULL)) return;
  if (kind != 2) {
    letters_of_alphabet(narrowest, &built->letters);
    return;
  }
  word values = {0};
  choose_chars(input, 1 + choose(input, MAX_LISTED - 1), narrowest->max_char, &values);
  letters_of_values(narrowest, values.chars, values.count, &built->letters, NULL);
  word_release(&values);
}

wide construction_hash(const iterhash_params *keyed, const word *string) {
  iterhash_t *hasher = hasher_of(keyed);
  const wide hash = any_hash(hasher, string->chars, string->count, 64).value;
  iterhash_free(hasher);
  return hash;
}

/* A second spec, a modulus and a target. The target is the hash of a string, so that it is a hash.
 */
static void choose_goal(hunt_input *input, uint64_t flags, uint32_t max_bits, construction *built) {
  collide_request *request = &built->request;
  if ((flags & 32) != 0 && !is_digest(&built->params)) {
    choose_params(input, (iterhash_family_id)choose(input, FIRST_FAMILIES - 1),
                  (uint32_t)smaller(max_bits, 12), &built->specs[1]);
    request->more_specs = 1;
  }
  if ((flags & 64) != 0) request->modulo = 2 + choose(input, 62);
  if ((flags & 128) == 0 || request_open_parameter(request, UINT32_MAX) != NULL) return;
  word model = {0};
  choose_chars(input, 1, request_narrowest_spec(request)->max_char, &model);
  for (size_t i = 0; i <= request->more_specs; i++)
    built->targets[i] = construction_hash(&built->specs[i], &model);
  request->targets = built->targets;
  word_release(&model);
}

void construction_choose(hunt_input *input, construction *built) {
  const bool is_long = input->whole_size > HUNT_INPUT_SIZE;
  size_t attacks = FIRST_ATTACKS;
  while (is_long && attack_at(attacks) != NULL) attacks++;
  struct allowance allowed = allowance_of(attack_at(choose(input, attacks - 1)));
  iterhash_family_id family = choose_family_id(input, true);
  uint64_t flags = choose(input, UINT8_MAX), shortened = choose(input, UINT8_MAX);
  choose_params(input, family, allowed.max_bits, &built->params);
  const bool has_blocks = is_digest(&built->params);
  if (has_blocks && allowed.limited == &tau_attack) allowed.max_length = DIGEST_LENGTH;
  uint64_t usual =
      (flags & 1) != 0 ? allowed.max_length : smaller(allowed.max_length, SHORT_LENGTH);
  collide_request *request = &built->request;
  *request = (collide_request){.params = built->specs,
                               .named = allowed.limited,
                               .letters = &built->letters,
                               .count = 2,
                               .max_work = MAX_WORK,
                               .max_length = usual - shortened % usual};
  if (is_long && request->named->takes_goals) choose_goal(input, flags, allowed.max_bits, built);
  choose_letters(input, built);
  uint64_t max_char = request_narrowest_spec(request)->max_char;
  if ((flags & 2) != 0) request->count += choose(input, CONSTRUCTION_MAX_COUNT - 2);
  if ((flags & 4) != 0) choose_chars(input, choose(input, MAX_AFFIX), max_char, &request->prefix);
  if ((flags & 8) != 0) choose_chars(input, choose(input, MAX_AFFIX), max_char, &request->suffix);
  if ((flags & 16) != 0 && request->named->takes_roots)
    choose_chars(input, choose(input, MAX_LISTED) << has_blocks,
                 has_blocks ? UINT64_MAX : iterhash_params_max_value(&built->params),
                 &request->roots);
}

void construction_release(construction *built) {
  for (size_t i = 0; i < COUNT_OF(built->strings); i++) word_release(&built->strings[i]);
  word_release(&built->request.prefix);
  word_release(&built->request.suffix);
  word_release(&built->request.roots);
  letters_release(&built->letters);
  for (size_t i = 0; i <= built->request.more_specs; i++) iterhash_params_release(&built->specs[i]);
}
