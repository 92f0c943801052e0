/* Steered cases land where they were aimed, as the reference sees it. */
#include <stdio.h>

#include "fuzz/cases/steer/boundary.h"
#include "fuzz/cases/steer/lazy_sum.h"
#include "fuzz/cases/steer/operands.h"
#include "fuzz/cases/steer/steer.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

enum { TRIALS = 24, COUNT = 200, MIDDLE = 96 };

static const char *const solvable[] = {
    "cwpoly:p=2305843009213693951",
    "cwpoly:p=18446744073709551557",
    "cwpoly:p=131071",
    "cwpoly:bits=64",
    "cwpoly:bits=37",
    "cwpoly-zeta:p=4294967291",
    "cwpoly-zeta:bits=64",
    "multilinear:p=2305843009213693951,length=200",
    "multilinear:bits=64,length=200",
    "zobrist:bits=64,length=200",
    "tabulated:bits=64",
    "shift-tabulated:bits=61",
    "pearson:bits=8",
    "pearson:bits=16",
    "division:bits=64",
    "shoup:bits=64,k=8",
    "shoup:bits=24,k=24",
    "cdb",
    "bernstein:bits=64",
    "cdb:signed=1",
    "fnv1-32",
    "fnv1-64",
    "fnv1a-32:signed=1",
    "fnv1a-64",
    "sxx:bits=64",
    "sxx:bits=32,signed=1",
    "java",
    "gcc4:bits=64",
    "djb2:signed=1",
    "sdbm",
    "power-of-two:bits=64",
    "power-of-two:bits=64,alphabet=26",
    "java:signed=16",
    "crc-5/usb",
    "crc-12/umts",
    "crc32",
    "crc-64/we",
    "fletcher16",
    "fletcher16:signed=1",
    "fletcher:bits=20,mod=1000",
    "karp-rabin:mod=1e9+7,offset=-96",
    "karp-rabin:mod=1e18,t=1e9+7,signed=1",
    "karp-rabin:mod=2^61-1,ascending=1,offset=5,signed=16",
    "karp-rabin:mod=2^64,t=131,offset=1",
};

static uint64_t some_state(const algebra *step, iterhash_rng *rng) {
  uint64_t word = boundary_value(rng, step->ring.max);
  return step->form == STEP_TWO_SUMS ? state_of_sums(step, sums_of(step, word)) : word;
}

/* Steers the middle and then the end. Returns how many of the two it reached. */
static uint32_t steer_once(hash_case *steered, steer_limits limits, iterhash_rng *rng) {
  for (size_t i = 0; i < COUNT; i++)
    steered->chars[i] = limits.low + draw_up_to(rng, limits.high - limits.low);
  algebra step = algebra_of(&steered->params);
  uint64_t state = some_state(&step, rng), hash = some_state(&step, rng);
  steerer steering;
  assert_true(steering_start(&steering, algebra_of(&steered->params), steered, limits, rng));
  bool at_middle = steering_reach(&steering, MIDDLE, wide_of(state)),
       at_end = steering_reach_hash(&steering, wide_of(hash));
  for (size_t i = 0; i < COUNT; i++) assert_in_range(steered->chars[i], limits.low, limits.high);
  assert_int_equal(iterhash_params_check(&steered->params, NULL), ITERHASH_OK);

  iterhash_params stepping = steered->params;
  if (stepping.family == ITERHASH_CWPOLY_ZETA) stepping.family = ITERHASH_CWPOLY;
  if (stepping.family == ITERHASH_CRC) stepping.xorout = stepping.refout = 0;
  if (at_middle) assert_int_equal(reference_hash(&stepping, steered->chars, MIDDLE), state);
  if (at_end) assert_int_equal(reference_hash(&steered->params, steered->chars, COUNT), hash);
  return (uint32_t)at_middle + at_end;
}

/* Every family and width must reach at least `percent` of its goals. */
static void steer_all(const char *const *specs, size_t count, uint64_t low, bool key_is_open,
                      uint32_t percent) {
  iterhash_rng rng = {1};
  uint32_t weak = 0;
  for (size_t i = 0; i < count; i++) {
    for (uint32_t width = 8; width <= 64; width *= 2) {
      uint64_t chars[COUNT];
      hash_case steered = {.chars = chars, .count = COUNT, .width = width};
      assert_int_equal(iterhash_params_parse(specs[i], 0, &steered.params, NULL), ITERHASH_OK);
      steer_limits limits = {.open = key_is_open ? steered.params.open : 0, .low = low};
      limits.high =
          steered.params.max_char < low_mask(width) ? steered.params.max_char : low_mask(width);
      uint32_t reached = 0, open = steered.params.open;
      for (uint32_t trial = 0; trial < TRIALS; trial++) {
        if (trial % 4 == 0) steered.params.open = open;
        assert_int_equal(iterhash_key_draw(&steered.params, &rng, NULL), ITERHASH_OK);
        reached += steer_once(&steered, limits, &rng);
      }
      iterhash_params_release(&steered.params);
      if (100 * reached >= percent * 2 * TRIALS) continue;
      printf("%s at width %u: %u of %u\n", specs[i], width, reached, 2 * TRIALS);
      weak++;
    }
  }
  assert_int_equal(weak, 0);
}

TEST(a_fixed_key_is_steered_through_the_characters) {
  steer_all(solvable, COUNT_OF(solvable), 0, false, 70);
}

TEST(so_is_a_string_without_zeros) {
  steer_all(solvable, COUNT_OF(solvable), 1, false, 50);
}

TEST(an_open_key_may_change_too) {
  steer_all(solvable, COUNT_OF(solvable), 0, true, 70);
}

/* Whatever is added to the table of families is held to this with no further work. Digests are in
 * wide_test.c. */
TEST(every_later_family_is_steered) {
  for (iterhash_family_id id = FIRST_FAMILIES; id < ITERHASH_FAMILY_COUNT; id++) {
    const iterhash_family *family = iterhash_family_at(id);
    AUTO_FREE char *size = size_settings(family, family->accepts & ITERHASH_PARAM_MOD ? 24 : 64, 0);
    AUTO_FREE char *spec = text_format("%s:%s", family->name, size);
    if (family->max_bits <= 64) steer_all((const char *[]){spec}, 1, 0, false, 70);
  }
  steer_all((const char *[]){"power-of-two:bits=64,mul=2"}, 1, 0, false, 70);
}

TEST(sax_has_no_algebra_but_the_search_often_succeeds) {
  steer_all((const char *[]){"sax:bits=32", "sax:bits=32,signed=1"}, 2, 0, false, 40);
  steer_all((const char *[]){"sax:bits=64"}, 1, 0, false, 4);
}

/* The weight of a character is the hash of a string that has a 1 there, from a state of 0. */
static uint64_t weight_at(iterhash_params params, size_t position) {
  uint64_t unit[COUNT] = {0};
  unit[position] = 1;
  params.init = 0;
  return params.table != NULL ? params.table[position + 1] : reference_hash(&params, unit, COUNT);
}

TEST(a_lazy_sum_lands_beside_its_limit) {
  static const struct {
    double_word limit;
    const char *spec;
    sum_limit kind;
  } sums[] = {{0, "cwpoly:p=18446744073709551557,seed=1", SUM_LIMIT_REGISTER},
              {0, "multilinear:p=18446744069414584321,length=200,seed=1", SUM_LIMIT_REGISTER},
              {(double_word)1 << 64, "cwpoly:p=2147483647,seed=1", SUM_LIMIT_REGISTER},
              {(double_word)1 << 32, "multilinear:p=65521,length=200,seed=1", SUM_LIMIT_REGISTER},
              {(double_word)1 << 122, "cwpoly:p=2305843009213693951,seed=1", SUM_LIMIT_LIMBS},
              {(double_word)2305843009213693951 << 64, "cwpoly:p=2305843009213693951,seed=1",
               SUM_LIMIT_REDUCER}};
  iterhash_rng rng = {3};
  for (size_t i = 0; i < COUNT_OF(sums) * TRIALS; i++) {
    uint64_t chars[COUNT];
    hash_case steered = {.chars = chars, .count = COUNT, .width = 64};
    assert_int_equal(iterhash_params_parse(sums[i / TRIALS].spec, 0, &steered.params, NULL), 0);
    steer_limits limits = {.high = steered.params.max_char};
    for (size_t j = 0; j < COUNT; j++) chars[j] = draw_up_to(&rng, limits.high);
    steerer steering;
    assert_true(steering_start(&steering, algebra_of(&steered.params), &steered, limits, &rng));
    lazy_sum wanted = {
        .block = COUNT, .limit = sums[i / TRIALS].kind, .wraps = i % 2 != 0, .stays = i % 4 >= 2};
    size_t taken = steer_lazy_sum(&steering, wanted);
    assert_in_range(taken, 1, COUNT);
    double_word sum = 0;
    for (size_t j = 0; j < (wanted.stays ? COUNT : taken); j++) {
      assert_in_range(chars[j], 0, limits.high);
      sum += (double_word)weight_at(steered.params, j) * chars[j];
    }
    double_word limit = sums[i / TRIALS].limit, past = limit == 0 ? sum : sum % limit;
    double_word distance = wanted.wraps ? past : limit - 1 - past;
    assert_true(distance < weight_at(steered.params, taken - 1));
    bool ends_in_weight_1 = steered.params.table == NULL;
    if (wanted.stays && !wanted.wraps && ends_in_weight_1) assert_true(distance == 0);
    iterhash_params_release(&steered.params);
  }
}

TEST(field_results_land_on_their_targets) {
  static const char *const fields[] = {"p=2",
                                       "p=3",
                                       "p=65537",
                                       "p=2305843009213693951",
                                       "p=18446744073709551557",
                                       "p=18446744069414584321",
                                       "bits=1",
                                       "bits=8",
                                       "bits=33",
                                       "bits=64"};
  iterhash_rng rng = {2};
  uint32_t reached[ITERHASH_OP_COUNT] = {0};
  for (size_t i = 0; i < COUNT_OF(fields) * ITERHASH_OP_COUNT * TRIALS; i++) {
    field_case steered = {.op = (iterhash_op)(i / COUNT_OF(fields) % ITERHASH_OP_COUNT)};
    assert_int_equal(iterhash_field_parse(fields[i % COUNT_OF(fields)], &steered.field, NULL), 0);
    if (steered.field.p != 0 && iterhash_op_at(steered.op)->binary_only) continue;
    uint64_t max = ring_of_field(&steered.field).max, target = boundary_value(&rng, max),
             result = 0;
    steered.a = draw_up_to(&rng, max);
    steered.b = draw_up_to(&rng, max);
    if (!steer_result(&steered, target)) continue;
    assert_true(reference_field_apply(&steered.field, steered.op, steered.a, steered.b, &result));
    assert_int_equal(result, target);
    reached[steered.op]++;
  }
  for (iterhash_op op = 0; op <= ITERHASH_OP_MULX; op++) assert_true(reached[op] > 2 * TRIALS);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_fixed_key_is_steered_through_the_characters),
      cmocka_unit_test(so_is_a_string_without_zeros),
      cmocka_unit_test(an_open_key_may_change_too),
      cmocka_unit_test(every_later_family_is_steered),
      cmocka_unit_test(sax_has_no_algebra_but_the_search_often_succeeds),
      cmocka_unit_test(a_lazy_sum_lands_beside_its_limit),
      cmocka_unit_test(field_results_land_on_their_targets),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
