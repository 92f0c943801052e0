/* Digests are steered where they were aimed, as the reference sees it. */
#include "fuzz/cases/case/results.h"
#include "fuzz/cases/steer/blocks.h"
#include "fuzz/cases/steer/boundary.h"
#include "fuzz/cases/steer/steer.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

enum { TRIALS = 300, MIDDLE = 2 * WIDE_BLOCK, LONGEST = 7 * WIDE_BLOCK };

static const char *const specs[] = {"poly1305", "ghash", "polyval"};

static hash_case drawn_case(const char *spec, uint64_t *chars, size_t count, iterhash_rng *rng) {
  hash_case made = {.chars = chars, .count = count, .width = 8};
  assert_int_equal(iterhash_params_parse(spec, 0, &made.params, NULL), ITERHASH_OK);
  assert_int_equal(iterhash_key_draw(&made.params, rng, NULL), ITERHASH_OK);
  for (size_t i = 0; i < count; i++) chars[i] = 1 + draw_up_to(rng, 254);
  return made;
}

/* The reference shows only hashes, so a state is compared by the hash that it would end in. */
static void assert_state(const hash_case *steered, size_t count, wide state) {
  wide hash = reference_digest(&steered->params, steered->chars, count);
  algebra step = algebra_of(&steered->params);
  assert_true(wide_equals(step.wide->state_of_hash(&steered->params, hash, state.words[2]), state));
}

/* Without zeros, one block in 16 cannot be written, and the one before it must change. */
TEST(the_state_and_the_hash_are_steered_whatever_the_last_block) {
  iterhash_rng rng = {1};
  for (size_t family = 0; family < COUNT_OF(specs); family++) {
    uint32_t reached = 0;
    for (uint64_t trial = 0; trial < TRIALS; trial++) {
      uint64_t chars[LONGEST], low = trial / WIDE_BLOCK % 2;
      hash_case steered = drawn_case(specs[family], chars, LONGEST - trial % WIDE_BLOCK, &rng);
      steerer steering;
      assert_true(steering_start(&steering, algebra_of(&steered.params), &steered,
                                 (steer_limits){0, low, 255, false}, &rng));
      wide middle = wide_boundary_value(&rng, steering.steps.is.wide->field->max),
           hash = wide_boundary_value(&rng, field_2_128.max);
      bool at_middle = steering_reach(&steering, MIDDLE, middle),
           at_end = steering_reach_hash(&steering, hash);
      if (at_middle) assert_state(&steered, MIDDLE, middle);
      if (at_end)
        assert_true(wide_equals(reference_digest(&steered.params, chars, steered.count), hash));
      for (size_t i = 0; i < steered.count; i++) assert_in_range(chars[i], low, 255);
      reached += at_middle && at_end;
      iterhash_params_release(&steered.params);
    }
    assert_in_range(reached, TRIALS - 3, TRIALS);
  }
}

TEST(the_sum_before_a_multiplication_is_steered_and_the_mask_sets_the_tag) {
  iterhash_rng rng = {2};
  for (uint64_t trial = 0; trial < TRIALS; trial++) {
    uint64_t chars[LONGEST];
    hash_case steered = drawn_case("poly1305", chars, LONGEST - trial % WIDE_BLOCK, &rng);
    steerer steering;
    steering_start(&steering, algebra_of(&steered.params), &steered, (steer_limits){.high = 255},
                   &rng);
    const algebra *step = &steering.steps.is;
    wide sum = wide_boundary_value(&rng, step->wide->field->max),
         tag = wide_boundary_value(&rng, field_2_128.max);
    assert_true(steer_blocks(&steering, steered.count, sum, BEFORE_MULTIPLYING));
    assert_state(&steered, steered.count, step->wide->field->multiply(sum, step->wide_multiplier));
    step->wide->set_mask(&steered.params, steering.state, tag);
    assert_true(wide_equals(reference_digest(&steered.params, chars, steered.count), tag));
    iterhash_params_release(&steered.params);
  }
}

/* Bit i of the result: limb i is empty. The next 16 bits say the same of full limbs. */
static uint32_t extreme_limbs(wide value, uint32_t radix) {
  uint32_t seen = 0;
  for (uint32_t i = 0; i * radix < 130; i++) {
    uint32_t size = (uint32_t)smaller(radix, 130 - i * radix);
    uint64_t limb = wide_bits(value, i * radix, size);
    seen |= (uint32_t)(limb == 0) << i | (uint32_t)(limb == low_mask(size)) << (16 + i);
  }
  return seen;
}

TEST(boundaries_include_second_forms_multiples_and_lone_limbs_of_every_radix) {
  static const uint32_t radixes[] = {13, 26, 32, 44, 52, 64};
  const wide max = field_2_130_less_5.max;
  iterhash_rng rng = {3};
  uint32_t alone[COUNT_OF(radixes)] = {0}, smallest = 0, multiples = 0, largest = 0;
  for (uint32_t trial = 0; trial < 100000; trial++) {
    wide value = wide_boundary_value(&rng, max);
    assert_false(wide_exceeds(value, max));
    if (wide_is_word(value) && value.words[0] < 5) smallest |= 1U << value.words[0];
    if (wide_low(value) == 0) multiples |= 1U << value.words[2];
    largest += wide_equals(value, max);
    for (size_t i = 0; i < COUNT_OF(radixes); i++) {
      uint32_t seen = extreme_limbs(value, radixes[i]);
      if (__builtin_popcount(seen) == 1) alone[i] |= seen;
    }
  }
  assert_true(smallest == 31 && multiples == 15 && largest > 1000);
  for (size_t i = 0; i < COUNT_OF(radixes); i++)
    assert_int_equal(alone[i], low_mask(129 / radixes[i] + 1) * 0x10001);
}

TEST(a_difference_above_the_first_word_is_a_mismatch_and_is_shown_as_bytes) {
  outcome expected = {ITERHASH_OK, {{5, 1}}, true}, actual = {ITERHASH_OK, {{5, 2}}, true};
  case_results results = {0};
  verdict failure;
  results_record(&results, ROUTE_ONE_SHOT, 0, expected, expected);
  assert_true(results_judge(&results, "wide", &failure));
  results_record(&results, ROUTE_STREAM, 0, expected, actual);
  assert_false(results_judge(&results, "wide", &failure));
  assert_contains(failure.detail, " 05000000000000000100000000000000");
  assert_contains(failure.detail, " 05000000000000000200000000000000");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_state_and_the_hash_are_steered_whatever_the_last_block),
      cmocka_unit_test(the_sum_before_a_multiplication_is_steered_and_the_mask_sets_the_tag),
      cmocka_unit_test(boundaries_include_second_forms_multiples_and_lone_limbs_of_every_radix),
      cmocka_unit_test(a_difference_above_the_first_word_is_a_mismatch_and_is_shown_as_bytes),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
