/* No bound may be below the truth, which the reference finds by trying every key. */

#include "fuzz/paper/attacks/collide.h"
#include "fuzz/support/memory.h"
#include "reference/exact/exact.h"
#include "tests/reference/specs.h"
#include "tests/support/unit.h"

enum { LONGEST = 5 };

static const char *const specs[] = {"cwpoly:p=3",
                                    "cwpoly:p=5",
                                    "cwpoly:bits=2",
                                    "cwpoly-zeta:p=5",
                                    "cwpoly-zeta:bits=2",
                                    "multilinear:p=3,length=5",
                                    "multilinear:bits=1,length=5",
                                    "zobrist:bits=1,length=5,alphabet=2",
                                    "tabulated:bits=1,alphabet=2",
                                    "tabulated:bits=1,poly=0,alphabet=3",
                                    "tabulated:bits=3,alphabet=2",
                                    "shift-tabulated:bits=3,alphabet=2",
                                    "shift-tabulated:bits=4,alphabet=2",
                                    "pearson:bits=1",
                                    "pearson:bits=2",
                                    "pearson:bits=2,alphabet=2",
                                    "pearson:bits=2,alphabet=1",
                                    "generalized-pearson:bits=2,alphabet=2",
                                    "division:bits=2",
                                    "division:bits=5,alphabet=4",
                                    "shoup:bits=4,k=2,alphabet=4",
                                    "bernstein:bits=2",
                                    "fnv1:bits=2,mul=3",
                                    "fnv1a:bits=2,mul=3",
                                    "sax:bits=2",
                                    "sxx:bits=2",
                                    "power-of-two:bits=2",
                                    "cyclic-counter:bits=2"};

static void assert_not_below(const mpq_t bound, const mpq_t truth, const char *spec,
                             uint64_t length) {
  if (mpq_cmp(bound, truth) < 0)
    fail_msg("%s at %d: the bound %s is below %s", spec, (int)length, fraction_text(bound),
             fraction_text(truth));
}

/* Returns how many bounds were compared. */
static size_t test_attacks(const iterhash_params *params, const char *spec, const mpq_t *worst) {
  size_t compared = 0;
  for (size_t i = 0; attack_at(i) != NULL; i++) {
    for (uint64_t length = 1; length <= LONGEST; length++) {
      collide_request request = {.params = params,
                                 .named = attack_at(i),
                                 .count = 2,
                                 .max_length = length,
                                 .max_work = 1 << 10};
      attack_result result;
      text_list reasons = {0};
      bool found = collide(&request, &result, &reasons);
      text_list_release(&reasons);
      if (!found) continue;
      collision pair;
      collide_sample(&request, &result, 2, &pair);
      assert_not_below(pair.bound, worst[collision_longest(&pair)], spec, length);
      compared += mpq_cmp_ui(pair.bound, 1, 1) < 0;
      collision_release(&pair);
      attack_result_release(&result);
    }
  }
  return compared;
}

static size_t test_spec(const char *spec) {
  iterhash_params params;
  if (iterhash_params_parse(spec, 0, &params, NULL) != ITERHASH_OK) return 0;
  mpq_t worst[LONGEST + 1];
  FRACTION(bound);
  for (uint64_t length = 0; length <= LONGEST; length++) {
    mpq_init(worst[length]);
    exact_result truth;
    if (exact_solve(&(exact_query){.family = &params, .max_length = length}, &truth))
      mpq_set(worst[length], truth.probability);
    assert_false(truth.too_large);
    exact_result_release(&truth);
    collision_bound(&params, (string_shape){.longest = length}, bound);
    assert_not_below(bound, worst[length], spec, length);
  }
  size_t compared = test_attacks(&params, spec, worst);
  for (uint64_t length = 0; length <= LONGEST; length++) mpq_clear(worst[length]);
  iterhash_params_release(&params);
  return compared;
}

static size_t test_each_start(const char *spec) {
  static const char *const endings[] = {"", ",init=0", ",init=1", ",init=2", ",init=random"};
  size_t compared = 0;
  for (size_t i = 0; i < COUNT_OF(endings); i++) {
    AUTO_FREE char *started = text_format("%s%s", spec, endings[i]);
    compared += test_spec(started);
  }
  return compared;
}

TEST(no_bound_that_is_shown_is_below_the_exact_probability) {
  size_t compared = 0;
  bool seen[ITERHASH_FAMILY_COUNT] = {false};
  for (size_t i = 0; i < COUNT_OF(specs); i++) {
    seen[parsed(specs[i]).family] = true;
    compared += test_each_start(specs[i]);
  }
  for (iterhash_family_id id = 0; id < ITERHASH_FAMILY_COUNT; id++) {
    const iterhash_family *family = iterhash_family_at(id);
    AUTO_FREE char *size = size_settings(family, 2, 0);
    AUTO_FREE char *spec = text_format("%s:%s,alphabet=2", family->name, size);
    if (seen[id] || family->max_bits > 64) continue;
    assert_int_equal(parsed(spec).family, id);
    test_each_start(spec);
  }
  assert_in_range(compared, 100, SIZE_MAX);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_bound_that_is_shown_is_below_the_exact_probability)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
