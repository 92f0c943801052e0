/* The reference's fields, against FLINT and against definitions. */
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>

#include "iterhash/random.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

static uint64_t apply(const iterhash_field_params *field, iterhash_op op, uint64_t a, uint64_t b) {
  uint64_t result = 0;
  assert_true(reference_field_apply(field, op, a, b, &result));
  return result;
}

/* x^bits + low, or just `low` if `bits` is 0. */
static void open_polynomial(nmod_poly_t polynomial, uint32_t bits, uint64_t low) {
  nmod_poly_init(polynomial, 2);
  if (bits != 0) nmod_poly_set_coeff_ui(polynomial, bits, 1);
  for (slong i = 0; low != 0; i++, low >>= 1) nmod_poly_set_coeff_ui(polynomial, i, low & 1);
}

static uint64_t flint_product(const iterhash_field_params *field, uint64_t a, uint64_t b) {
  if (field->p != 0) return n_mulmod2(a, b, field->p);
  nmod_poly_t product, factor, modulus;
  open_polynomial(product, 0, a);
  open_polynomial(factor, 0, b);
  open_polynomial(modulus, field->bits, field->poly);
  nmod_poly_mul(product, product, factor);
  nmod_poly_rem(product, product, modulus);
  uint64_t word = 0;
  for (uint32_t i = 0; i < field->bits; i++) word |= nmod_poly_get_coeff_ui(product, i) << i;
  nmod_poly_clear(product);
  nmod_poly_clear(factor);
  nmod_poly_clear(modulus);
  return word;
}

static void check_two_operands(const iterhash_field_params *field, uint64_t a, uint64_t b) {
  uint64_t sum = field->p != 0 ? n_addmod(a, b, field->p) : a ^ b;
  uint64_t product = flint_product(field, a, b);
  assert_int_equal(apply(field, ITERHASH_OP_ADD, a, b), sum);
  assert_int_equal(apply(field, ITERHASH_OP_SUB, sum, b), a);
  assert_int_equal(apply(field, ITERHASH_OP_MUL, a, b), product);
  if (b != 0) assert_int_equal(apply(field, ITERHASH_OP_DIV, product, b), a);
}

static void check_one_operand(const iterhash_field_params *field, uint64_t a) {
  uint64_t max = field->p != 0 ? field->p - 1 : UINT64_MAX >> (64 - field->bits), power = 1;
  assert_int_equal(apply(field, ITERHASH_OP_ADD, a, apply(field, ITERHASH_OP_NEG, a, 0)), 0);
  assert_int_equal(apply(field, ITERHASH_OP_SQR, a, 0), flint_product(field, a, a));
  for (uint64_t exponent = 0; exponent < 6; exponent++, power = flint_product(field, power, a))
    assert_int_equal(apply(field, ITERHASH_OP_POW, a, exponent), power);
  if (a != 0) {
    assert_int_equal(flint_product(field, a, apply(field, ITERHASH_OP_INV, a, 0)), 1);
    assert_int_equal(apply(field, ITERHASH_OP_POW, a, UINT64_MAX),
                     apply(field, ITERHASH_OP_POW, a, UINT64_MAX % max));
  }
  if (field->p != 0) return;
  assert_int_equal(apply(field, ITERHASH_OP_MULX, a, 0), flint_product(field, a, 2));
  assert_int_equal(apply(field, ITERHASH_OP_ROTL, a, 5 * field->bits + 1),
                   (a << 1 | a >> (field->bits - 1)) & max);
}

static void check_whole_field(const iterhash_field_params *field, uint64_t size) {
  for (uint64_t a = 0; a < size; a++) {
    check_one_operand(field, a);
    for (uint64_t b = 0; b < size; b++) check_two_operands(field, a, b);
  }
}

TEST(small_fields_in_full) {
  for (uint32_t bits = 1; bits <= 8; bits++)
    for (uint64_t poly = 0; poly >> bits == 0; poly++)
      if (bits <= 6 ? reference_is_irreducible(bits, 1, poly)
                    : poly == reference_default_poly(bits))
        check_whole_field(&(iterhash_field_params){0, poly, bits}, (uint64_t)1 << bits);
  for (uint64_t p = 2; p < 256; p = n_nextprime(p, 1))
    if (p < 64 || p == 251)
      check_whole_field(&(iterhash_field_params){p, 0, (uint32_t)FLINT_BIT_COUNT(p)}, p);
}

static void check_samples(const iterhash_field_params *field, uint64_t max, iterhash_rng *rng) {
  for (uint32_t round = 0; round < 20; round++) {
    uint64_t a = round < 2 ? max : iterhash_rng_up_to(rng, max);
    check_one_operand(field, a);
    check_two_operands(field, a, round == 0 ? max : iterhash_rng_up_to(rng, max));
  }
}

TEST(every_width_with_dense_polynomials_and_large_primes) {
  iterhash_rng rng = {1};
  for (uint32_t bits = 2; bits <= 64; bits++) {
    uint64_t max = UINT64_MAX >> (64 - bits), poly = max, p = max;
    while (!reference_is_irreducible(bits, 1, poly)) poly--;
    while (!reference_is_prime(p)) p--;
    check_samples(&(iterhash_field_params){0, poly, bits}, max, &rng);
    check_samples(&(iterhash_field_params){p, 0, bits}, p - 1, &rng);
  }
}

TEST(undefined_operations_are_refused) {
  iterhash_field_params prime = {7, 0, 3}, binary = {0, 3, 3};
  uint64_t result = 0;
  assert_false(reference_field_apply(&binary, ITERHASH_OP_INV, 0, 1, &result));
  assert_false(reference_field_apply(&prime, ITERHASH_OP_DIV, 1, 0, &result));
  assert_false(reference_field_apply(&prime, ITERHASH_OP_MULX, 1, 0, &result));
  assert_false(reference_field_apply(&prime, ITERHASH_OP_ROTL, 1, 1, &result));
  assert_false(reference_field_apply(&prime, ITERHASH_OP_COUNT, 1, 1, &result));
}

TEST(primes) {
  for (uint64_t n = 0; n < 3000; n++) {
    assert_int_equal(reference_is_prime(n), n_is_prime(n));
    assert_int_equal(reference_is_prime(UINT64_MAX - n), n_is_prime(UINT64_MAX - n));
  }
  assert_false(reference_is_prime(149491ull * 747451 * 34233211)); /* fools the bases 2 to 23 */
}

TEST(irreducible_over_two_elements) {
  iterhash_rng rng = {2};
  for (uint32_t bits = 1; bits <= 64; bits++)
    for (uint64_t round = 0; round < 128; round++) {
      uint64_t low = (bits <= 7 ? round : iterhash_rng_next(&rng) | 1) & UINT64_MAX >> (64 - bits);
      nmod_poly_t polynomial;
      open_polynomial(polynomial, bits, low);
      assert_int_equal(reference_is_irreducible(bits, 1, low),
                       nmod_poly_is_irreducible(polynomial));
      nmod_poly_clear(polynomial);
    }
  assert_int_equal(reference_default_poly(1), 1);
  assert_int_equal(reference_default_poly(8), 0x1b);
  assert_int_equal(reference_default_poly(32), 0x8d);
  assert_int_equal(reference_default_poly(64), 0x1b);
}

/* Both are monic, with their leading terms. */
static uint64_t product_over_extension(uint32_t k, uint64_t a, uint64_t b) {
  iterhash_field_params field = {0, reference_default_poly(k), k};
  uint64_t product = 0, mask = ((uint64_t)1 << k) - 1;
  for (uint32_t i = 0; a >> i != 0; i += k)
    for (uint32_t j = 0; b >> j != 0; j += k)
      product ^= apply(&field, ITERHASH_OP_MUL, a >> i & mask, b >> j & mask) << (i + j);
  return product;
}

TEST(irreducible_over_extensions_by_a_sieve) {
  const uint32_t bits = 12;
  for (uint32_t k = 2; k <= bits; k++) {
    if (bits % k != 0) continue;
    bool is_product[1 << 12] = {false};
    for (uint32_t part = k; part <= bits / 2; part += k)
      for (uint64_t a = 1u << part; a < 2u << part; a++)
        for (uint64_t b = 1u << (bits - part); b < 2u << (bits - part); b++)
          is_product[product_over_extension(k, a, b) ^ 1u << bits] = true;
    for (uint64_t low = 0; low >> bits == 0; low++)
      assert_int_equal(reference_is_irreducible(bits, k, low), !is_product[low]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(small_fields_in_full),
      cmocka_unit_test(every_width_with_dense_polynomials_and_large_primes),
      cmocka_unit_test(undefined_operations_are_refused),
      cmocka_unit_test(primes),
      cmocka_unit_test(irreducible_over_two_elements),
      cmocka_unit_test(irreducible_over_extensions_by_a_sieve),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
