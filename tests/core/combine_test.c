/* Joined and rolled hashes equal those of the strings themselves. */
#include "fuzz/cases/case/derived.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"
#include "tests/core/samples.h"
#include "tests/support/unit.h"

enum { LENGTH = 150 };

static const char *const linear[] = {"cwpoly",   "cwpoly-zeta", "tabulated",    "shift-tabulated",
                                     "division", "shoup",       "power-of-two", "gear",
                                     "crc",      "fletcher",    "karp-rabin"};

static bool is_linear(const iterhash_params *params) {
  for (size_t i = 0; i < COUNT_OF(linear); i++)
    if (strcmp(linear[i], iterhash_family_at(params->family)->name) == 0) return true;
  return false;
}

static bool check_rolls(const iterhash_t *hasher, const uint64_t *chars, size_t count) {
  const iterhash_params *params = iterhash_get_params(hasher);
  iterhash_window window;
  iterhash_error error;
  if (iterhash_window_start(&window, hasher, count, &error) != ITERHASH_OK) {
    assert_contains(error.message,
                    is_linear(params) ? "common factor" : "cannot be joined or rolled");
    return false;
  }
  uint64_t hash = reference_hash(params, chars, count);
  for (size_t i = 0; i < 20; i++) {
    assert_int_equal(iterhash_roll(&window, chars[i], chars[i + count], &hash), ITERHASH_OK);
    assert_int_equal(hash, reference_hash(params, chars + i + 1, count));
  }
  return true;
}

TEST(every_linear_family_joins_and_rolls_and_the_others_refuse) {
  text_list specs = sample_specs();
  size_t rolled = 0;
  for (size_t i = 0; i < specs.count; i++) {
    hash_case tested = {parse_or_exit(specs.items[i]), .count = LENGTH, .cut_count = 1};
    AUTO_FREE uint64_t *chars = tested.chars = sample_chars(tested.params.max_char, i);
    iterhash_t *hasher = iterhash_from_params(&tested.params, iterhash_kernel_best(), NULL);
    wide expected = reference_digest(&tested.params, chars, LENGTH);
    for (tested.cuts[0] = 0; tested.cuts[0] <= LENGTH; tested.cuts[0] += 25) {
      outcome hash;
      bool joins = hash_by_joining(hasher, &tested, &hash);
      assert_int_equal(joins, is_linear(&tested.params) || tested.params.bits > 64);
      if (joins && !wide_equals(hash.value, expected)) fail_msg("%s", specs.items[i]);
    }
    for (size_t count = 1; count < 100; count += 32) rolled += check_rolls(hasher, chars, count);
    iterhash_free(hasher);
    iterhash_params_release(&tested.params);
  }
  assert_in_range(rolled, 400, SIZE_MAX);
  text_list_release(&specs);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_linear_family_joins_and_rolls_and_the_others_refuse)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
