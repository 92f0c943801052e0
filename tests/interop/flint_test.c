/* FLINT, as a third opinion on the fields of both the core and the reference. */
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>

#include "iterhash/iterhash.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

enum { TRIALS = 20 };

typedef uint64_t (*oracle)(const iterhash_field_params *field, iterhash_op op, uint64_t a,
                           uint64_t b);

static uint64_t prime_oracle(const iterhash_field_params *field, iterhash_op op, uint64_t a,
                             uint64_t b) {
  uint64_t p = field->p;
  if (op == ITERHASH_OP_ADD) return n_addmod(a, b, p);
  if (op == ITERHASH_OP_SUB) return n_submod(a, b, p);
  if (op == ITERHASH_OP_NEG) return n_negmod(a, p);
  if (op == ITERHASH_OP_MUL) return n_mulmod2(a, b, p);
  if (op == ITERHASH_OP_SQR) return n_mulmod2(a, a, p);
  if (op == ITERHASH_OP_INV) return n_invmod(a, p);
  if (op == ITERHASH_OP_DIV) return n_mulmod2(a, n_invmod(b, p), p);
  return n_powmod2_ui_preinv(a, b, p, n_preinvert_limb(p));
}

static void init_from_bits(nmod_poly_t polynomial, uint64_t bits) {
  nmod_poly_init(polynomial, 2);
  for (int32_t i = 0; i < 64; i++) nmod_poly_set_coeff_ui(polynomial, i, bits >> i & 1);
}

static void init_modulus(nmod_poly_t modulus, uint32_t degree, uint64_t low) {
  init_from_bits(modulus, low);
  nmod_poly_set_coeff_ui(modulus, degree, 1);
}

static uint64_t binary_oracle(const iterhash_field_params *field, iterhash_op op, uint64_t a,
                              uint64_t b) {
  nmod_poly_t modulus, x, y;
  init_modulus(modulus, field->bits, field->poly);
  init_from_bits(x, op == ITERHASH_OP_INV ? 1 : a);
  init_from_bits(y, op == ITERHASH_OP_INV ? a : b);
  if (op == ITERHASH_OP_ADD) nmod_poly_add(x, x, y);
  if (op == ITERHASH_OP_SUB) nmod_poly_sub(x, x, y);
  if (op == ITERHASH_OP_NEG) nmod_poly_neg(x, x);
  if (op == ITERHASH_OP_SQR) nmod_poly_mul(x, x, x);
  if (op == ITERHASH_OP_MULX) nmod_poly_shift_left(x, x, 1);
  if (op == ITERHASH_OP_POW) nmod_poly_powmod_ui_binexp(x, x, b, modulus);
  bool divides = op == ITERHASH_OP_INV || op == ITERHASH_OP_DIV;
  /* FLINT inverts only from degree 2, and in GF(2) the one divisor is its own inverse. */
  if (divides && field->bits > 1) assert_true(nmod_poly_invmod(y, y, modulus));
  if (divides || op == ITERHASH_OP_MUL) nmod_poly_mul(x, x, y);
  nmod_poly_rem(x, x, modulus);
  uint64_t result = 0;
  for (int32_t i = 0; i < 64; i++) result |= nmod_poly_get_coeff_ui(x, i) << i;
  nmod_poly_clear(modulus);
  nmod_poly_clear(x);
  nmod_poly_clear(y);
  return result;
}

/* Compares the operations up to `last` on operands from 1 to `max`, the first being `max`. */
static void compare(const iterhash_field_params *params, uint64_t max, iterhash_op last,
                    oracle expected_of, iterhash_rng *rng) {
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    if (!iterhash_kernel_available(kernel)) continue;
    iterhash_field *field = iterhash_field_new(params, kernel, NULL);
    assert_non_null(field);
    for (uint32_t trial = 0; trial < TRIALS; trial++) {
      uint64_t a = trial == 0 ? max : 1 + iterhash_rng_up_to(rng, max - 1);
      uint64_t b = trial == 0 ? max : 1 + iterhash_rng_up_to(rng, max - 1);
      for (iterhash_op op = 0; op <= last; op++) {
        uint64_t core = 0, reference = 0, expected = expected_of(params, op, a, b);
        assert_int_equal(iterhash_field_apply(field, op, a, b, &core, NULL), ITERHASH_OK);
        assert_true(reference_field_apply(params, op, a, b, &reference));
        assert_int_equal(core, expected);
        assert_int_equal(reference, expected);
      }
    }
    iterhash_field_free(field);
  }
}

static void compare_prime_field(uint64_t p, iterhash_rng *rng) {
  iterhash_field_params field = {.p = p, .bits = 64 - (uint32_t)__builtin_clzll(p)};
  compare(&field, p - 1, ITERHASH_OP_POW, prime_oracle, rng);
}

TEST(prime_fields_of_every_size) {
  static const uint64_t from_the_paper[] = {(1 << 17) - 1, INT32_MAX, UINT32_MAX - 4,
                                            (UINT64_C(1) << 61) - 1, UINT64_MAX - 58};
  iterhash_rng rng = {1};
  for (size_t i = 0; i < 5; i++) compare_prime_field(from_the_paper[i], &rng);
  for (uint32_t bits = 1; bits <= 64; bits++)
    compare_prime_field(n_nextprime(iterhash_rng_next(&rng) >> (64 - bits), 1), &rng);
}

TEST(binary_fields_of_every_size_sparse_and_dense) {
  iterhash_rng rng = {2};
  for (uint32_t bits = 1; bits <= 64; bits++) {
    uint64_t polys[] = {iterhash_default_poly(bits), iterhash_draw_irreducible(bits, 1, &rng)};
    for (size_t i = 0; i < 2; i++)
      compare(&(iterhash_field_params){.bits = bits, .poly = polys[i]}, UINT64_MAX >> (64 - bits),
              ITERHASH_OP_MULX, binary_oracle, &rng);
  }
}

TEST(primality_and_irreducibility) {
  iterhash_rng rng = {3};
  for (uint32_t trial = 0; trial < 4000; trial++) {
    uint32_t bits = 1 + trial % 64;
    uint64_t value = iterhash_rng_next(&rng) >> (64 - bits) | 1;
    assert_int_equal(iterhash_is_prime(value), n_is_prime(value) != 0);
    assert_int_equal(reference_is_prime(value), n_is_prime(value) != 0);
    nmod_poly_t modulus;
    init_modulus(modulus, bits, value);
    bool irreducible = nmod_poly_is_irreducible(modulus) != 0;
    nmod_poly_clear(modulus);
    assert_int_equal(iterhash_is_irreducible(bits, 1, value), irreducible);
    assert_int_equal(reference_is_irreducible(bits, 1, value), irreducible);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(prime_fields_of_every_size),
      cmocka_unit_test(binary_fields_of_every_size_sparse_and_dense),
      cmocka_unit_test(primality_and_irreducibility),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
