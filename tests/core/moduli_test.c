/* The tests of primality and irreducibility, and the polynomials that are chosen with them. */
#include "fuzz/support/memory.h"
#include "iterhash/field.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

static void check_number(uint64_t n) {
  if (iterhash_is_prime(n) != reference_is_prime(n)) fail_msg("%ju", (uintmax_t)n);
}

static void check_polynomial(uint32_t bits, uint32_t k, uint64_t low) {
  if (iterhash_is_irreducible(bits, k, low) != reference_is_irreducible(bits, k, low))
    fail_msg("bits=%u,k=%u,poly=%#jx", bits, k, (uintmax_t)low);
}

TEST(primality_of_small_numbers_and_near_powers_of_two) {
  for (uint64_t n = 0; n < 100000; n++) check_number(n);
  for (int bits = 17; bits <= 64; bits++)
    for (uint64_t offset = 0; offset < 400; offset++)
      check_number((UINT64_MAX >> (64 - bits)) - 200 + offset);
}

TEST(strong_pseudoprimes_are_composite_and_divisors_of_the_bases_are_judged_fairly) {
  static const uint64_t numbers[] = {1373653,
                                     25326001,
                                     3215031751,
                                     2152302898747,
                                     3474749660383,
                                     341550071728321,
                                     3825123056546413051,
                                     1093 * 1093,
                                     3511 * 3511,
                                     407521,
                                     299210837};
  for (size_t i = 0; i < COUNT_OF(numbers); i++) check_number(numbers[i]);
}

/* Products of this form fool the most bases. */
TEST(products_of_n_plus_1_and_2n_plus_1_are_composite) {
  for (uint64_t n = 2; n < 3000000000; n += 2 + n / 20000 * 2)
    assert_false(iterhash_is_prime((n + 1) * (2 * n + 1)));
}

TEST(irreducibility_of_every_polynomial_of_up_to_10_bits) {
  for (uint32_t bits = 1; bits <= 10; bits++)
    for (uint32_t k = 1; k <= bits; k++)
      for (uint64_t low = 0; bits % k == 0 && low >> bits == 0; low++)
        check_polynomial(bits, k, low);
}

TEST(drawn_polynomials_are_irreducible_at_every_size) {
  iterhash_rng rng = {1};
  for (uint32_t bits = 1; bits <= 64; bits++)
    for (uint32_t k = 1; k <= bits; k++) {
      if (bits % k != 0) continue;
      assert_true(reference_is_irreducible(bits, k, iterhash_draw_irreducible(bits, k, &rng)));
      for (int i = 0; i < 4; i++) check_polynomial(bits, k, iterhash_rng_next(&rng) >> (64 - bits));
    }
}

/* They divide x^(2^bits) - x, as an irreducible polynomial does. */
TEST(products_of_two_irreducible_halves_are_reducible) {
  iterhash_rng rng = {2};
  for (uint32_t half = 3; half <= 32; half++) {
    uint64_t a = iterhash_draw_irreducible(half, 1, &rng), b = iterhash_default_poly(half);
    uint64_t low = (a ^ b) << half;
    for (uint32_t bit = 0; bit < half; bit++) low ^= (b >> bit & 1) * (a << bit);
    assert_false(iterhash_is_irreducible(2 * half, 1, low));
  }
}

TEST(a_draw_reaches_all_30_polynomials_of_degree_8) {
  iterhash_rng rng = {3};
  int hits[256] = {0}, reached = 0;
  for (int i = 0; i < 3000; i++) reached += ++hits[iterhash_draw_irreducible(8, 1, &rng)] == 60;
  assert_int_equal(reached, 30);
}

TEST(the_default_polynomials_are_the_smallest) {
  for (uint32_t bits = 1; bits <= 64; bits++)
    assert_int_equal(iterhash_default_poly(bits), reference_default_poly(bits));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(primality_of_small_numbers_and_near_powers_of_two),
      cmocka_unit_test(
          strong_pseudoprimes_are_composite_and_divisors_of_the_bases_are_judged_fairly),
      cmocka_unit_test(products_of_n_plus_1_and_2n_plus_1_are_composite),
      cmocka_unit_test(irreducibility_of_every_polynomial_of_up_to_10_bits),
      cmocka_unit_test(drawn_polynomials_are_irreducible_at_every_size),
      cmocka_unit_test(products_of_two_irreducible_halves_are_reducible),
      cmocka_unit_test(a_draw_reaches_all_30_polynomials_of_degree_8),
      cmocka_unit_test(the_default_polynomials_are_the_smallest)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
