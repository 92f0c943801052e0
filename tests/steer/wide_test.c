/* States wider than a word, on a model that is only this: 128 bits, y * MULTIPLIER + a block. */
#include <string.h>

#include "fuzz/cases/case/results.h"
#include "fuzz/cases/steer/boundary.h"
#include "fuzz/cases/steer/steer.h"
#include "tests/support/unit.h"

enum { BLOCK = 16, MULTIPLIER = 1000003, COUNT = 6 * BLOCK, MIDDLE = 2 * BLOCK };

static double_word number_of(wide value) {
  return (double_word)value.words[1] << 64 | value.words[0];
}

static wide start(const iterhash_params *params) {
  return wide_of(params->init);
}

static wide step(const iterhash_params *params, wide state, const uint64_t *block) {
  (void)params;
  double_word next = number_of(state) * MULTIPLIER;
  for (size_t i = 0; i < BLOCK; i++) next += (double_word)block[i] << 8 * i;
  return (wide){{(uint64_t)next, (uint64_t)(next >> 64)}};
}

static void solve(const iterhash_params *params, wide state, wide target, uint64_t *block) {
  (void)params;
  double_word missing = number_of(target) - number_of(state) * MULTIPLIER;
  for (size_t i = 0; i < BLOCK; i++) block[i] = (uint8_t)(missing >> 8 * i);
}

static const wide_steps model = {BLOCK, {{UINT64_MAX, UINT64_MAX}}, start, step, solve};

static wide state_after(const hash_case *steered, size_t count) {
  wide state = start(&steered->params);
  for (size_t i = 0; i < count; i += BLOCK) state = step(NULL, state, steered->chars + i);
  return state;
}

/* Without zeros, one block in 16 cannot be written, and the one before it must change. */
TEST(a_wide_state_is_steered_in_the_middle_and_at_the_end) {
  iterhash_rng rng = {1};
  uint32_t past_a_word = 0;
  for (uint64_t trial = 0; trial < 400; trial++) {
    uint64_t chars[COUNT], low = trial % 2;
    for (size_t i = 0; i < COUNT; i++) chars[i] = 1 + draw_up_to(&rng, 254);
    hash_case steered = {.params = {.init = trial}, .chars = chars, .count = COUNT, .width = 8};
    algebra described = {&steered.params, STEP_WIDE, .wide = &model};
    wide middle = wide_boundary_value(&rng, model.max), end = wide_boundary_value(&rng, model.max);
    steerer steering;
    assert_true(
        steering_start(&steering, described, &steered, (steer_limits){0, low, 255, false}, &rng));
    assert_true(steering_reach(&steering, MIDDLE, middle) && steering_reach_hash(&steering, end));
    assert_true(wide_equals(state_after(&steered, MIDDLE), middle));
    assert_true(wide_equals(state_after(&steered, COUNT), end));
    for (size_t i = 0; i < COUNT; i++) assert_in_range(chars[i], low, 255);
    past_a_word += !wide_is_word(end);
  }
  assert_in_range(past_a_word, 200, 399);
}

TEST(a_difference_above_the_first_word_is_a_mismatch_and_is_shown) {
  outcome expected = {ITERHASH_OK, {{5, 1}}}, actual = {ITERHASH_OK, {{5, 0, 2}}};
  case_results results = {0};
  verdict failure;
  results_record(&results, ROUTE_ONE_SHOT, 0, expected, expected);
  assert_true(results_judge(&results, "wide", &failure));
  results_record(&results, ROUTE_STREAM, 0, expected, actual);
  assert_false(results_judge(&results, "wide", &failure));
  assert_non_null(strstr(failure.detail, "0x10000000000000005"));
  assert_non_null(strstr(failure.detail, "0x200000000000000000000000000000005"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_wide_state_is_steered_in_the_middle_and_at_the_end),
      cmocka_unit_test(a_difference_above_the_first_word_is_a_mismatch_and_is_shown),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
