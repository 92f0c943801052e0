#include "reference/bounds/bounds.h"
#include "tests/support/unit.h"

TEST(lcm_by_its_definition) {
  NUMBER(expected);
  NUMBER(lcm);
  mpz_set_ui(expected, 1);
  for (uint64_t k = 1; k <= 1100; k++) {
    mpz_lcm_ui(expected, expected, k);
    bounds_lcm(lcm, k);
    assert_int_equal(mpz_cmp(lcm, expected), 0);
  }
}

static void assert_limit(bounds_id id, uint32_t bits, mpq_srcptr epsilon, const mpz_t expected) {
  bounds_number number;
  bounds_compute(id, bits, epsilon, &number);
  assert_int_equal(number.precision, BOUNDS_IN_FULL);
  assert_int_equal(mpz_cmp(number.value, expected), 0);
  bounds_number_release(&number);
}

/* On both sides of the switch to Stirling's series: 2^n (N - 1) <= 2^(L-1) N!^2 at the limit n. */
TEST(strong_limit_from_the_whole_factorial) {
  NUMBER(expected);
  for (uint32_t bits = 1; bits <= 20; bits++) {
    mpz_fac_ui(expected, 1ul << bits);
    mpz_pow_ui(expected, expected, 2);
    mpz_mul_2exp(expected, expected, bits);
    mpz_fdiv_q_ui(expected, expected, (2ul << bits) - 2);
    mpz_set_ui(expected, mpz_sizeinbase(expected, 2) - 1);
    assert_limit(BOUNDS_COUNTING_STRONG, bits, NULL, expected);
  }
}

TEST(period_limit_for_each_epsilon) {
  /* At L = 3: 8 + LCM - 1, where the LCM up to 8, 7, 6, 5, 4, 3 and 2 falls from 840 to 2. */
  static const struct {
    const char *epsilon;
    uint64_t limit;
  } cases[] = {{"0.99", 847}, {"1/2", 847}, {"0.49", 427}, {"1/3", 427}, {"0.3", 67},  {"0.21", 67},
               {"0.19", 19},  {"1/7", 13},  {"0.13", 9},   {"2^-3", 9},  {"2^-300", 9}};
  NUMBER(expected);
  FRACTION(epsilon);
  for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
    assert_true(bounds_parse_epsilon(cases[i].epsilon, epsilon));
    number_set(expected, cases[i].limit);
    assert_limit(BOUNDS_PERIOD_ALMOST, 3, epsilon, expected);
  }
}

TEST(epsilon_is_read_exactly_or_not_at_all) {
  FRACTION(epsilon);
  assert_true(bounds_parse_epsilon(".100", epsilon));
  assert_int_equal(mpq_cmp_ui(epsilon, 1, 10), 0);
  static const char *const bad[] = {"",     "0",  "1", "1.0", "3/2",  "1/0",    "-1/2",
                                    "0.1x", "1/", ".", "2^-", "2^-0", "2^-301", "nan"};
  for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++)
    if (bounds_parse_epsilon(bad[i], epsilon)) fail_msg("'%s' was accepted", bad[i]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(lcm_by_its_definition),
      cmocka_unit_test(strong_limit_from_the_whole_factorial),
      cmocka_unit_test(period_limit_for_each_epsilon),
      cmocka_unit_test(epsilon_is_read_exactly_or_not_at_all),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
