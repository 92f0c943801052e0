/* Steering at what fast code holds and no hash shows: lanes, powers of the key, and sums before
 * they are reduced. Each is computed again here as such code would. */
#include "fuzz/cases/decode/decode.h"
#include "fuzz/cases/steer/boundary.h"
#include "fuzz/cases/steer/lanes.h"
#include "fuzz/cases/steer/large_powers.h"
#include "fuzz/cases/steer/steer.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

enum { ROUNDS = 16, FIRST = 2 * WIDE_BLOCK, LONGEST = FIRST + 16 * ROUNDS * WIDE_BLOCK };

static iterhash_params parsed(const char *spec) {
  iterhash_params params;
  assert_int_equal(iterhash_params_parse(spec, 0, &params, NULL), ITERHASH_OK);
  return params;
}

static wide word_lane(const hash_case *steered, const algebra *step, lane_goal goal) {
  const ring *in = &step->ring;
  uint64_t stride = ring_pow(in, step->multiplier, goal.lanes), sum = 0;
  for (size_t round = 0; round < goal.rounds; round++)
    sum = ring_add(in, ring_mul(in, sum, stride),
                   steered->chars[goal.first + round * goal.lanes + goal.lane]);
  if (goal.lane == goal.state_lane) {
    uint64_t weight =
        ring_pow(in, step->multiplier, goal.rounds * goal.lanes - (goal.lanes - 1 - goal.lane));
    sum = ring_add(
        in, sum,
        ring_mul(in, weight, reference_hash(&steered->params, steered->chars, goal.first)));
  }
  return wide_of(ring_mul(in, sum, ring_pow(in, step->multiplier, goal.exponent)));
}

static wide wide_lane(const hash_case *steered, const stepper *steps, lane_goal goal) {
  const wide_field *in = steps->is.wide->field;
  wide stride = wide_power(in, steps->is.wide_multiplier, wide_of(goal.lanes));
  wide sum =
      run_wide(steps, wide_of(0), steered->chars, 0, goal.lane == goal.state_lane ? goal.first : 0);
  for (size_t round = 0; round < goal.rounds; round++) {
    const uint64_t *block =
        steered->chars + goal.first + (round * goal.lanes + goal.lane) * WIDE_BLOCK;
    sum = in->add(round == 0 ? sum : in->multiply(sum, stride),
                  steps->is.wide->read(block, WIDE_BLOCK));
  }
  return in->multiply(sum, wide_power(in, steps->is.wide_multiplier, wide_of(goal.exponent)));
}

TEST(each_of_2_to_16_lanes_reaches_its_target) {
  static const char *const specs[] = {"cwpoly:p=2^61-1,seed=1",
                                      "cwpoly:bits=64,seed=1",
                                      "cwpoly:p=2^31-1,alphabet=256,seed=1",
                                      "java",
                                      "poly1305:seed=1",
                                      "ghash:seed=1"};
  static uint64_t chars[LONGEST];
  iterhash_rng rng = {1};
  for (size_t i = 0; i < COUNT_OF(specs); i++) {
    hash_case steered = {parsed(specs[i]), chars, LONGEST, .width = 64};
    for (size_t j = 0; j < LONGEST; j++) chars[j] = draw_up_to(&rng, steered.params.max_char);
    steerer steering;
    steering_start(&steering, algebra_of(&steered.params), &steered,
                   (steer_limits){.high = steered.params.max_char}, &rng);
    const algebra *step = &steering.steps.is;
    assert_true(has_lanes(step));
    for (size_t lanes = 2; lanes <= 16; lanes *= 2) {
      for (size_t trial = 0; trial < 3 * lanes; trial++) {
        lane_goal goal = {lanes,
                          trial % lanes,
                          trial % 2 * FIRST,
                          ROUNDS,
                          step->wide == NULL && trial >= lanes ? lanes - 1 : 0,
                          trial / lanes * (lanes - 1)};
        wide target = step->wide != NULL ? wide_boundary_value(&rng, step->wide->field->max)
                                         : wide_of(boundary_value(&rng, step->ring.max));
        assert_true(steer_lane(&steering, goal, target));
        assert_true(wide_equals(step->wide != NULL ? wide_lane(&steered, &steering.steps, goal)
                                                   : word_lane(&steered, step, goal),
                                target));
      }
    }
    iterhash_params_release(&steered.params);
  }
}

/* In hundredths of the modulus. A random multiplier gives 50. */
static uint64_t mean_power(uint64_t p, size_t count) {
  const ring in = ring_modulo(p - 1);
  uint64_t t = multiplier_with_large_powers(&in, count, 19);
  double_word total = 0;
  for (size_t i = 1; i <= count; i++) total += ring_pow(&in, t, i);
  print_message("p = %ju, %zu powers: %ju%%\n", (uintmax_t)p, count,
                (uintmax_t)(100 * total / count / p));
  return (uint64_t)(100 * total / count / p);
}

TEST(a_multiplier_is_found_whose_powers_are_all_large) {
  const uint64_t mersenne = low_mask(61);
  assert_in_range(mean_power(mersenne, 4), 99, 100);
  assert_in_range(mean_power(mersenne, 8), 93, 100);
  assert_in_range(mean_power(mersenne, 32), 73, 100);
  assert_in_range(mean_power(1000000007, 16), 83, 100);
  assert_in_range(mean_power(998244353, 24), 90, 100);
  assert_in_range(mean_power(0xffffffff00000001, 96), 97, 100);
}

TEST(a_poly1305_key_is_found_whose_stride_has_large_limbs) {
  iterhash_params params = parsed("poly1305:seed=1");
  set_key_with_large_limbs(&params, (large_limbs){.radix = 26, .first = 4, .last = 4});
  wide power = wide_power(&field_2_130_less_5, algebra_of(&params).wide_multiplier, wide_of(4));
  for (uint32_t limb = 0; limb < 5; limb++)
    assert_in_range(wide_bits(power, 26 * limb, 26), 3 << 24, 1 << 26);
  iterhash_params_release(&params);
}

/* zlib reduces every 5552 bytes. One more overflows, but only from sums near the modulus. */
static bool overflows_every_5553(const hash_case *tested) {
  uint64_t a = 1, b = 0;
  for (size_t i = 0; i < tested->count; i++) {
    b += a += tested->chars[i];
    if (b > UINT32_MAX) return true;
    if ((i + 1) % 5553 == 0) a %= 65521, b %= 65521;
  }
  return false;
}

TEST(both_sums_near_the_modulus_come_before_a_long_run) {
  iterhash_params adler = parsed("adler32");
  uint32_t overflowed = 0;
  for (uint32_t seed = 0; seed < 2000; seed++) {
    test_case decoded;
    decode_hash_case((const uint8_t *)&seed, sizeof seed,
                     &(decode_scope){.params = &adler, .width = 8, .longest = 20000}, &decoded);
    overflowed += overflows_every_5553(&decoded.hash);
    case_release(&decoded);
  }
  assert_in_range(overflowed, 10, 200);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_of_2_to_16_lanes_reaches_its_target),
      cmocka_unit_test(a_multiplier_is_found_whose_powers_are_all_large),
      cmocka_unit_test(a_poly1305_key_is_found_whose_stride_has_large_limbs),
      cmocka_unit_test(both_sums_near_the_modulus_come_before_a_long_run),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
