#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"
#include "iterhash/family.h"
#include "reference/reference.h"
#include "tests/reference/naive.h"
#include "tests/reference/specs.h"

static exact_method check(const exact_query *query) {
  exact_result result;
  if (!exact_solve(query, &result)) fail_msg("%s", result.refusal);
  assert_naive_agrees(query, &result);
  exact_method method = result.method;
  exact_result_release(&result);
  return method;
}

/* The greatest length, up to 3, with at most this many strings; 4 for unary ones. */
static uint64_t length_for(const iterhash_params *family, uint64_t most_strings) {
  uint64_t size = family->max_char + 1;
  if (size == 1) return 4;
  return size + size * size + size * size * size <= most_strings ? 3 : 2;
}

static iterhash_family_id check_every_property(const char *spec) {
  iterhash_params family = parsed(spec);
  for (exact_property property = 0; property <= EXACT_QUAD; property++) {
    exact_query query = {&family, property,
                         .max_length = length_for(&family, property <= EXACT_PAIR ? 40 : 0)};
    check(&query);
    query.output_mask = family.bits > 2 ? 5 : 1u << (family.bits - 1);
    check(&query);
    query.output_mask = 0;
    query.no_trailing_zeros = true;
    if (family.max_char > 0 && (property < EXACT_QUAD || family.max_char > 1)) check(&query);
  }
  iterhash_family_id id = family.family;
  iterhash_params_release(&family);
  return id;
}

TEST(every_family_and_property) {
  bool met[ITERHASH_FAMILY_COUNT] = {false};
  for (size_t i = 0; i < COUNT_OF(small_specs); i++)
    met[check_every_property(small_specs[i])] = true;
  for (iterhash_family_id id = 0; id < ITERHASH_FAMILY_COUNT; id++) {
    AUTO_FREE char *spec = text_format(SMALLEST_SPEC, iterhash_family_at(id)->name);
    if (!met[id] && iterhash_family_at(id)->max_bits <= 64) check_every_property(spec);
  }
}

static void draw_strings(exact_string *strings, size_t count, uint64_t (*chars)[8], size_t longest,
                         const iterhash_params *family, iterhash_rng *rng) {
  for (size_t i = 0; i < count; i++) {
    strings[i] = (exact_string){chars[i], iterhash_rng_up_to(rng, longest)};
    for (size_t k = 0; k < 8; k++) chars[i][k] = iterhash_rng_up_to(rng, family->max_char);
  }
}

TEST(given_strings_with_empty_and_equal_ones) {
  iterhash_rng rng = {1};
  uint64_t chars[5][8];
  exact_string strings[5];
  for (size_t i = 0; i < COUNT_OF(small_specs); i++) {
    iterhash_params family = parsed(small_specs[i]);
    for (exact_property property = 0; property <= EXACT_QUAD; property++)
      for (size_t count = exact_arity(property); count <= COUNT_OF(strings); count++) {
        draw_strings(strings, count, chars, 3, &family, &rng);
        check(&(exact_query){&family, property, .strings = strings, .string_count = count});
      }
    iterhash_params_release(&family);
  }
}

static void note_stage(void *blocks_used, const char *stage, uint64_t length, double done) {
  (void)length;
  assert_true(done >= 0 && done <= 1);
  *(bool *)blocks_used |= strcmp(stage, "matching") == 0;
}

TEST(near_neighbour_search_misses_nothing) {
  static const struct {
    const char *spec;
    uint64_t max_length;
  } cases[] = {{"generalized-pearson:bits=2,alphabet=2,init=0", 9},
               {"division:bits=6,alphabet=10", 3},
               {"fnv1a:bits=20,mul=403,init=1,alphabet=36", 2},
               {"fnv1a:bits=64,mul=403,init=1,alphabet=36", 2}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    iterhash_params family = parsed(cases[i].spec);
    bool blocks_used = false;
    check(&(exact_query){&family, .max_length = cases[i].max_length, .progress = note_stage,
                         .progress_context = &blocks_used});
    assert_true(blocks_used);
    iterhash_params_release(&family);
  }
}

#define PLANTED_STRINGS 400
#define PLANTED_KEYS 251

static uint64_t look_up(const void *hashes, const iterhash_params *key, exact_string string) {
  return ((const uint8_t *)hashes)[string.chars[0] * PLANTED_KEYS + key->t];
}

/* Makes string `row` differ from the one before it under just so many keys. */
static void plant_neighbour(uint8_t (*hashes)[PLANTED_KEYS], size_t row, uint64_t distance,
                            iterhash_rng *rng) {
  memcpy(hashes[row], hashes[row - 1], PLANTED_KEYS);
  while (distance > 0) {
    uint64_t key = iterhash_rng_up_to(rng, PLANTED_KEYS - 1);
    if (hashes[row][key] != hashes[row - 1][key]) continue;
    hashes[row][key] ^= (uint8_t)(1u << iterhash_rng_up_to(rng, 7));
    distance--;
  }
}

/* The first pair sets the number of blocks. A pair just one key nearer often agrees on only one of
 * them, and a decoy may shrink the distance while the search is under way. */
TEST(near_neighbour_search_finds_a_pair_that_agrees_on_one_block) {
  static uint8_t hashes[PLANTED_STRINGS][PLANTED_KEYS];
  uint64_t chars[PLANTED_STRINGS];
  exact_string strings[PLANTED_STRINGS];
  iterhash_rng rng = {5};
  for (size_t row = 0; row < PLANTED_STRINGS; row++) {
    chars[row] = row;
    strings[row] = (exact_string){&chars[row], 1};
    for (size_t key = 0; key < PLANTED_KEYS; key++)
      hashes[row][key] = (uint8_t)iterhash_rng_next(&rng);
  }
  iterhash_params family = parsed("cwpoly:p=251");
  family.max_char = PLANTED_STRINGS - 1;
  for (uint64_t round = 0; round < 160; round++) {
    uint64_t nearest = round % 4, decoy = round / 4 % 2;
    plant_neighbour(hashes, 1, nearest + 1 + decoy, &rng);
    plant_neighbour(hashes, 100, nearest + 1, &rng);
    plant_neighbour(hashes, PLANTED_STRINGS - 1, nearest, &rng);
    bool blocks_used = false;
    exact_query query = {&family,
                         .strings = strings,
                         .string_count = PLANTED_STRINGS,
                         .hasher = &(exact_hasher){look_up, hashes},
                         .progress = note_stage,
                         .progress_context = &blocks_used};
    exact_result result;
    assert_true(exact_solve(&query, &result) && blocks_used);
    assert_int_equal(mpq_cmp_ui(result.probability, PLANTED_KEYS - nearest, PLANTED_KEYS), 0);
    exact_result_release(&result);
  }
}

TEST(algebra_agrees_with_enumeration) {
  static const char *const specs[] = {"cwpoly:p=2",
                                      "cwpoly:p=7,init=0",
                                      "cwpoly:p=5,init=random",
                                      "cwpoly:p=5,t=4,init=random",
                                      "cwpoly:bits=1,poly=0",
                                      "cwpoly:bits=4,poly=15",
                                      "cwpoly:bits=2,init=random",
                                      "cwpoly:bits=2,t=3",
                                      "cwpoly-zeta:p=5",
                                      "cwpoly-zeta:p=2",
                                      "cwpoly-zeta:bits=2,init=random",
                                      "division:bits=1",
                                      "division:bits=1,init=random",
                                      "division:bits=4",
                                      "division:bits=6,init=0",
                                      "division:bits=3,init=random",
                                      "division:bits=2,poly=3,init=random",
                                      "shoup:bits=4,k=2,init=random",
                                      "shoup:bits=6,k=3",
                                      "shoup:bits=6,k=2,init=9",
                                      "shoup:bits=3,k=3"};
  iterhash_rng rng = {2};
  uint64_t chars[2][8];
  exact_string pair[2];
  for (size_t i = 0; i < COUNT_OF(specs); i++) {
    iterhash_params family = parsed(specs[i]);
    for (uint32_t round = 0; round < 60; round++) {
      draw_strings(pair, 2, chars, round % 9, &family, &rng);
      assert_int_not_equal(check(&(exact_query){&family, .strings = pair, .string_count = 2}),
                           EXACT_BY_KEYS);
    }
    iterhash_params_release(&family);
  }
}

static void assert_pair(const char *spec, exact_string first, exact_string second,
                        const char *expected) {
  iterhash_params family = parsed(spec);
  exact_result result;
  assert_true(exact_pair(&family, first, second, 1, &result));
  assert_string_equal(result.text, expected);
  exact_result_release(&result);
  iterhash_params_release(&family);
}

TEST(algebra_at_full_size) {
  const uint64_t p = 18446744073709551557u, zeros[4] = {0};
  /* (t - 1)^2 (t - 2), and t (t + 1) */
  exact_string three_zeros = {zeros, 3}, two_roots = {(uint64_t[]){1, p - 4, 5, p - 2}, 4};
  assert_pair("cwpoly:p=18446744073709551557,init=0", three_zeros, two_roots,
              "2/18446744073709551557");
  exact_string ones = {(uint64_t[]){1, 1, 0}, 3};
  assert_pair("cwpoly:bits=64", three_zeros, ones, "1/9223372036854775808");
  assert_pair("cwpoly-zeta:bits=64", three_zeros, ones, "1/18446744073709551615");
  /* x^64 + x^4 + x^3 + x + 1, as one of (2^64 - 2^32) / 64 irreducible polynomials */
  assert_pair("division:bits=64", (exact_string){zeros, 2},
              (exact_string){(uint64_t[]){1, 0x1b}, 2}, "1/288230376084602880");
}

static void assert_refusal(const char *spec, exact_query query, bool too_large, const char *cause) {
  iterhash_params family = parsed(spec);
  query.family = &family;
  exact_result result;
  assert_false(exact_solve(&query, &result));
  assert_contains(result.refusal, cause);
  assert_int_equal(result.too_large, too_large);
  exact_result_release(&result);
  iterhash_params_release(&family);
}

TEST(refusals) {
  exact_string pair[] = {{(uint64_t[]){1, 7}, 2}, {(uint64_t[]){1}, 1}};
  exact_query given = {.strings = pair, .string_count = 2};
  assert_refusal("cwpoly:p=7", given, false, "character 7 at position 1");
  assert_refusal("multilinear:p=11,length=1", given, false, "length=1");
  assert_refusal("power-of-two:bits=64", given, true, "2^127 keys");
  assert_refusal("pearson:bits=16", given, true, "years");
  assert_refusal("cwpoly:p=7", (exact_query){.max_length = 1, .output_mask = 8}, false, "0 to 2");
  assert_refusal("cwpoly:p=2", (exact_query){.property = EXACT_QUAD, .max_length = 1}, false,
                 "at least 4");
  assert_refusal("cwpoly:bits=64", (exact_query){.max_length = UINT32_MAX}, true, "too large");
  assert_refusal("cwpoly:bits=16", (exact_query){.max_length = 2}, true, "MiB");
  assert_refusal("cwpoly:bits=4",
                 (exact_query){.property = EXACT_PAIR, .max_length = 3, .max_seconds = 0.01}, true,
                 "0.01 s");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_family_and_property),
      cmocka_unit_test(given_strings_with_empty_and_equal_ones),
      cmocka_unit_test(near_neighbour_search_misses_nothing),
      cmocka_unit_test(near_neighbour_search_finds_a_pair_that_agrees_on_one_block),
      cmocka_unit_test(algebra_agrees_with_enumeration),
      cmocka_unit_test(algebra_at_full_size),
      cmocka_unit_test(refusals),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
