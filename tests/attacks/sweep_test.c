/* Every kind of request either gives what was asked, with the true probability, or says why not.
 * The strings are judged here by the reference alone. */
#include "fuzz/paper/attacks/collide.h"
#include "fuzz/paper/attacks/contest.h"
#include "fuzz/support/memory.h"
#include "reference/exact/keys.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

enum { REQUESTS = 10000, MAX_COUNT = 70, MAX_CHARS_CHECKED = 1 << 16 };

#define MAX_KEY_BITS 8.0

static iterhash_rng rng = {1};

#define PICK(array) (array)[iterhash_rng_up_to(&rng, COUNT_OF(array) - 1)]

static bool one_in(uint64_t odds) {
  return iterhash_rng_up_to(&rng, odds - 1) == 0;
}

/* Often invalid, as a user's may be. */
static char *draw_spec(void) {
  static const char *const sizes[] = {"bits=1", "bits=2", "bits=3",  "bits=4",  "bits=6",
                                      "bits=8", "bits=8", "bits=17", "bits=32", "bits=64"};
  static const char *const primes[] = {"p=2",  "p=3",   "p=7",
                                       "p=13", "p=131", "p=2305843009213693951"};
  static const struct {
    uint32_t param;
    const char *choices[4];
  } settings[] = {
      {ITERHASH_PARAM_INIT, {",init=0", ",init=random", ",init=3", ""}},
      {ITERHASH_PARAM_MUL, {",mul=1", ",mul=6", ",mul=3", ""}},
      {ITERHASH_PARAM_T, {",t=0", ",t=2", "", ""}},
      {ITERHASH_PARAM_K, {",k=1", ",k=2", ",k=4", ",k=32"}},
      {ITERHASH_PARAM_LENGTH, {",length=1", ",length=2", ",length=9", ",length=80"}},
      {ITERHASH_PARAM_SHIFT, {",shift=0", ",shift=1", "", ""}},
      {ITERHASH_PARAM_LEFT, {",left=0", ",left=1,right=1", "", ""}},
      {ITERHASH_PARAM_SIGNED, {",signed=1", ",signed=16", "", ""}},
      {ITERHASH_PARAM_ALPHABET, {",alphabet=2", ",alphabet=101", "", ""}},
      {ITERHASH_PARAM_ALPHABET, {",seed=7", "", "", ""}},
  };
  const iterhash_family *family =
      iterhash_family_at((iterhash_family_id)iterhash_rng_up_to(&rng, ITERHASH_FAMILY_COUNT - 1));
  text_builder spec;
  text_builder_open(&spec);
  bool prime = (family->accepts & ITERHASH_PARAM_P) != 0 && one_in(2);
  const char *plain = prime ? PICK(primes) : PICK(sizes);
  AUTO_FREE char *size =
      family->id < FIRST_FAMILIES
          ? text_copy(plain)
          : size_settings(family, (uint32_t)strtoul(strchr(plain, '=') + 1, NULL, 10),
                          iterhash_rng_next(&rng));
  fprintf(spec.stream, "%s:%s", family->name, family->max_bits > 64 && one_in(2) ? "seed=3" : size);
  for (size_t i = 0; i < COUNT_OF(settings); i++)
    if ((family->accepts & settings[i].param) != 0) fputs(PICK(settings[i].choices), spec.stream);
  return text_builder_take(&spec);
}

static char *draw_valid_spec(iterhash_params *params) {
  for (;;) {
    char *spec = draw_spec();
    if (iterhash_params_parse(spec, 0, params, NULL) == ITERHASH_OK) return spec;
    free(spec);
  }
}

static wide residue_of(const iterhash_params *keyed, const word *string, uint64_t modulo) {
  const wide hash = reference_digest(keyed, string->chars, string->count);
  return modulo == 0 ? hash : wide_of((uint64_t)(wide_low(hash) % modulo));
}

static bool collide_on_reference(const iterhash_params *keyed, const word *strings, size_t count) {
  for (size_t i = 1; i < count; i++)
    if (!wide_equals(residue_of(keyed, &strings[i], 0), residue_of(keyed, strings, 0)))
      return false;
  return true;
}

static bool meets_goal(const collide_request *request, const word *strings) {
  bool meets = true;
  for (size_t spec = 0; spec <= request->more_specs; spec++) {
    iterhash_params keyed = params_drawn(&request->params[spec], iterhash_rng_next(&rng));
    const wide wanted =
        residue_of(&keyed, request->avoided != NULL ? request->avoided : strings, request->modulo);
    for (size_t i = 0; i < request->count; i++)
      meets &= wide_equals(residue_of(&keyed, &strings[i], request->modulo), wanted);
    iterhash_params_release(&keyed);
  }
  return meets;
}

static bool has_true_probability(const collide_request *request, const attack_result *result,
                                 const word *strings) {
  const iterhash_params *params = request->params;
  if (is_digest(params) || exact_keys_log2(params, params->table_size) > MAX_KEY_BITS ||
      request->count * strings[1].count > 256) {
    iterhash_params keyed = attack_result_is_certain(result)
                                ? params_drawn(params, iterhash_rng_next(&rng))
                                : collide_key(request, result);
    bool collides = collide_on_reference(&keyed, strings, request->count);
    iterhash_params_release(&keyed);
    return collides;
  }
  exact_keys keys;
  assert_true(exact_keys_open(&keys, params, NULL, params->table_size));
  uint64_t count = 0, colliding = 0;
  bool as_predicted = true;
  for (bool more = true; more; more = exact_keys_next(&keys), count++) {
    const bool collides = collide_on_reference(&keys.key, strings, request->count);
    colliding += collides;
    as_predicted &= result->predicts == NULL || result->predicts(result, &keys.key) == collides;
  }
  exact_keys_close(&keys);
  return as_predicted && colliding > 0 && mpq_cmp_ui(result->probability, colliding, count) == 0;
}

/* NULL if there is none. */
static const char *find_flaw(const collide_request *request, const word *strings) {
  for (const word *string = strings; string < strings + request->count; string++) {
    if (request->max_length != 0 && string->count > request->max_length) return "too long";
    if (string->count > iterhash_params_max_length(request->params)) return "longer than the key";
    for (size_t i = request->prefix.count; i < string->count - request->suffix.count; i++) {
      if (string->chars[i] > request_narrowest_spec(request)->max_char)
        return "outside the alphabet";
      if (request->letters != NULL && !word_has(&request->letters->listed, string->chars[i]))
        return "outside the charset";
    }
    if (request->avoided != NULL && word_equals(string, request->avoided)) return "the very text";
    for (const word *other = strings; other < string; other++)
      if (word_equals(string, other)) return "repeated";
  }
  return NULL;
}

static const char *judge(const collide_request *request, const attack_result *result) {
  if (string_set_longest(&result->strings) > MAX_CHARS_CHECKED / request->count)
    return request->max_length == 0 ? NULL : "too long";
  word strings[MAX_COUNT] = {0};
  run_string string;
  run_string_init(&string);
  for (size_t i = 0; i < request->count; i++) {
    string_set_at(&result->strings, i, &string);
    run_string_spell(&string, &strings[i]);
  }
  const char *flaw = find_flaw(request, strings);
  if (flaw == NULL && request_has_goal(request) &&
      !(attack_result_is_certain(result) && meets_goal(request, strings)))
    flaw = "goal missed";
  if (flaw == NULL && !request_has_goal(request) && !has_true_probability(request, result, strings))
    flaw = "wrong probability";
  for (size_t i = 0; i < request->count; i++) word_release(&strings[i]);
  run_string_release(&string);
  return flaw;
}

/* One of those that apply, or none. */
static const attack *draw_attack(const collide_request *request) {
  const attack *drawn = NULL;
  for (size_t i = 0, seen = 1; attack_at(i) != NULL; i++)
    if (attack_suits(attack_at(i), request, NULL) && one_in(++seen)) drawn = attack_at(i);
  return drawn;
}

/* Returns the attack that gave strings, or NULL after a refusal. */
static const attack *try_request(const char *spec, const iterhash_params *params, size_t more_specs,
                                 bool is_aimed) {
  static const char *const charsets[] = {"lower", "printable", "az",       "\1\2",
                                         "acgt",  "x",         "a\xfe\xff"};
  static const uint64_t lengths[] = {0, 0, 1, 2, 3, 5, 9, 20, 40, 200},
                        counts[] = {2, 2, 2, 3, 9, MAX_COUNT}, moduli[] = {2, 7, 16, 100};
  uint64_t affix[] = {1, 0};
  const char *charset = PICK(charsets);
  letter_set letters = {0};
  collide_request request = {params, more_specs, .max_work = 1 << 12};
  bool has_letters =
      one_in(2) && letters_of_text(request_narrowest_spec(&request), charset, &letters, NULL);
  request.letters = has_letters ? &letters : NULL;
  request.named = (more_specs != 0 || is_aimed) && one_in(2) ? NULL : draw_attack(&request);
  wide targets[2];
  const word like = {.chars = affix, .count = 1};
  if (is_aimed && request_open_parameter(&request, UINT32_MAX) == NULL && !one_in(3)) {
    for (size_t i = 0; i <= more_specs; i++) targets[i] = residue_of(&params[i], &like, 0);
    request.targets = targets;
    request.avoided = &like;
  }
  if (is_aimed && (request.targets == NULL || one_in(4))) request.modulo = PICK(moduli);
  request.count = PICK(counts);
  request.max_length = PICK(lengths);
  /* Two letters take the lattice for 130 bits a second or two. */
  const bool has_digest = is_digest(params) || is_digest(params + more_specs);
  if (has_digest && request.named != attack_find("tau", NULL) &&
      (request.max_length == 0 || request.max_length > 40))
    request.max_length = 40;
  request.prefix = (word){.chars = affix, .count = one_in(5) ? 2 : 0};
  request.suffix = (word){.chars = affix, .count = one_in(5) ? 1 : 0};
  attack_result result;
  text_list reasons = {0};
  const attack *used = NULL;
  const char *flaw = NULL;
  if (collide(&request, &result, &reasons)) {
    used = result.used;
    flaw = judge(&request, &result);
    attack_result_release(&result);
  } else if (strstr(reasons.items[reasons.count - 1], "guarantee") == NULL &&
             strstr(reasons.items[0], "leave no room") == NULL) {
    flaw = "refused without naming the guarantee";
  }
  if (flaw != NULL)
    fail_msg("%s: %s, attack %s, count %zu, length %zu, charset %s, prefix of %zu, suffix of %zu, "
             "modulo %zu, %s",
             flaw, spec, used == NULL ? "none" : used->name, (size_t)request.count,
             (size_t)request.max_length, has_letters ? charset : "any", request.prefix.count,
             request.suffix.count, (size_t)request.modulo,
             request.targets != NULL ? "a target" : "no target");
  text_list_release(&reasons);
  letters_release(&letters);
  return used;
}

TEST(requests_are_met_or_refused_with_a_reason) {
  text_list used = {0};
  size_t met = 0;
  for (size_t done = 0; done < REQUESTS;) {
    iterhash_params specs[2];
    AUTO_FREE char *first = draw_valid_spec(&specs[0]);
    AUTO_FREE char *second = draw_valid_spec(&specs[1]);
    const bool has_two = done % 8 == 0;
    AUTO_FREE char *spec = text_format("%s %s", first, has_two ? second : "");
    const attack *successful = try_request(spec, specs, has_two, done % 5 == 0);
    if (successful != NULL && !text_list_has(&used, successful->name))
      text_list_add(&used, successful->name);
    met += successful != NULL;
    done++;
    for (size_t i = 0; i < 2; i++) iterhash_params_release(&specs[i]);
  }
  assert_in_range(met, REQUESTS / 4, REQUESTS - 1);
  for (size_t i = 0; attack_at(i) != NULL; i++)
    if (!text_list_has(&used, attack_at(i)->name)) fail_msg("%s never ran", attack_at(i)->name);
  text_list_release(&used);
}

/* Where a stream starts from something other than init itself. */
TEST(a_guess_names_the_very_values_of_init_that_collide) {
  static const char *const specs[] = {"crc:bits=7,poly=0x69,refin=0,refout=1,xorout=1",
                                      "crc:bits=7,poly=0x69,refin=1,refout=0,xorout=9",
                                      "crc:bits=8,poly=0x16,refin=1,refout=1,xorout=0x55",
                                      "fletcher:bits=8,mod=6", "fletcher:bits=6,mod=8"};
  size_t uncertain = 0;
  for (size_t i = 0; i < COUNT_OF(specs); i++) {
    AUTO_FREE char *spec = text_format("%s,init=random", specs[i]);
    iterhash_params params;
    assert_int_equal(iterhash_params_parse(spec, 0, &params, NULL), ITERHASH_OK);
    for (uint64_t letter = 0; letter < 8; letter++) {
      letter_set letters;
      assert_true(letters_of_values(&params, &letter, 1, &letters, NULL));
      collide_request request = {&params, .named = attack_find("cycle", NULL), .letters = &letters,
                                 .count = 2};
      attack_result result;
      text_list reasons = {0};
      assert_true(collide(&request, &result, &reasons));
      if (judge(&request, &result) != NULL) fail_msg("%s, letter %d", spec, (int)letter);
      uncertain += !attack_result_is_certain(&result);
      attack_result_release(&result);
      text_list_release(&reasons);
      letters_release(&letters);
    }
    iterhash_params_release(&params);
  }
  assert_true(uncertain > 0);
}

static char *first_strings(const iterhash_params *params) {
  collide_request request = {.params = params, .count = 3, .max_length = 24, .max_work = 1 << 12};
  attack_result result;
  text_list reasons = {0};
  bool found = collide(&request, &result, &reasons);
  text_list_release(&reasons);
  if (!found) return text_copy("");
  collision all;
  collide_sample(&request, &result, 3, &all);
  char *text = collision_string_text(&all, 2);
  collision_release(&all);
  attack_result_release(&result);
  return text;
}

TEST(the_values_of_open_parameters_are_never_looked_at) {
  for (size_t done = 0; done < 200;) {
    AUTO_FREE char *spec = draw_spec();
    iterhash_params params;
    if (iterhash_params_parse(spec, 0, &params, NULL) != ITERHASH_OK) continue;
    iterhash_params filled = params_drawn(&params, ++done);
    filled.open = params.open;
    AUTO_FREE char *blind = first_strings(&params);
    AUTO_FREE char *tempted = first_strings(&filled);
    assert_string_equal(blind, tempted);
    iterhash_params_release(&filled);
    iterhash_params_release(&params);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(requests_are_met_or_refused_with_a_reason),
      cmocka_unit_test(a_guess_names_the_very_values_of_init_that_collide),
      cmocka_unit_test(the_values_of_open_parameters_are_never_looked_at),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
