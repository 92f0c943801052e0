/* Field operations on every kernel against the reference: small fields exhaustively, and large ones
 * on their boundaries. */
#include "fuzz/support/memory.h"
#include "reference/reference.h"
#include "tests/core/samples.h"
#include "tests/support/unit.h"

typedef struct fields {
  iterhash_field_params params;
  uint64_t max;
  iterhash_field *by_kernel[ITERHASH_KERNEL_COUNT];
} fields;

static fields open_fields(iterhash_field_params params) {
  if (params.p != 0) params.bits = 64 - (uint32_t)__builtin_clzll(params.p);
  fields opened = {.params = params,
                   .max = params.p != 0 ? params.p - 1 : UINT64_MAX >> (64 - params.bits)};
  EACH_KERNEL(kernel) {
    opened.by_kernel[kernel] = iterhash_field_new(&params, kernel, NULL);
    assert_non_null(opened.by_kernel[kernel]);
  }
  return opened;
}

static void close_fields(const fields *opened) {
  EACH_KERNEL(kernel) iterhash_field_free(opened->by_kernel[kernel]);
}

static void expect(const fields *opened, iterhash_op op, uint64_t a, uint64_t b, bool defined,
                   uint64_t expected) {
  for (int kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    if (opened->by_kernel[kernel] == NULL) continue;
    uint64_t value = 0;
    iterhash_status status =
        iterhash_field_apply(opened->by_kernel[kernel], op, a, b, &value, NULL);
    if ((status == ITERHASH_OK) != defined || (defined && value != expected))
      fail_msg("%s %#jx %#jx with p=%ju, bits=%u, poly=%#jx on %s", iterhash_op_at(op)->name,
               (uintmax_t)a, (uintmax_t)b, (uintmax_t)opened->params.p, opened->params.bits,
               (uintmax_t)opened->params.poly, iterhash_kernel_name((iterhash_kernel)kernel));
  }
}

/* Returns the reference's value. */
static uint64_t check(const fields *opened, iterhash_op op, uint64_t a, uint64_t b) {
  uint64_t expected = 0;
  bool defined = reference_field_apply(&opened->params, op, a, b, &expected);
  expect(opened, op, a, b, defined, expected);
  return expected;
}

/* The reference's table of products settles all quotients and powers too. */
static void check_exhaustively(iterhash_field_params params) {
  fields opened = open_fields(params);
  uint64_t products[256] = {0};
  for (uint64_t a = 0; a <= opened.max; a++) {
    for (iterhash_op op = 0; op < ITERHASH_OP_COUNT; op++) check(&opened, op, a, 0);
    for (uint64_t count = 1; count <= 2 * params.bits; count++)
      check(&opened, ITERHASH_OP_ROTL, a, count);
    for (uint64_t b = 0; b <= opened.max; b++) {
      check(&opened, ITERHASH_OP_ADD, a, b);
      check(&opened, ITERHASH_OP_SUB, a, b);
      products[b] = check(&opened, ITERHASH_OP_MUL, a, b);
      expect(&opened, ITERHASH_OP_DIV, products[b], a, a != 0, b);
    }
    for (uint64_t exponent = 0, power = 1; exponent <= opened.max + 1; exponent++) {
      expect(&opened, ITERHASH_OP_POW, a, exponent, true, power);
      power = products[power];
    }
  }
  close_fields(&opened);
}

TEST(every_binary_field_of_up_to_8_bits) {
  int count = 0;
  for (uint32_t bits = 1; bits <= 8; bits++)
    for (uint64_t poly = 0; poly >> bits == 0; poly++) {
      if (!reference_is_irreducible(bits, 1, poly)) continue;
      check_exhaustively((iterhash_field_params){.bits = bits, .poly = poly});
      count++;
    }
  assert_int_equal(count, 2 + 1 + 2 + 3 + 6 + 9 + 18 + 30);
}

TEST(every_prime_field_of_up_to_8_bits) {
  int count = 0;
  for (uint64_t p = 2; p < 256; p++) {
    if (!reference_is_prime(p)) continue;
    check_exhaustively((iterhash_field_params){.p = p});
    count++;
  }
  assert_int_equal(count, 54);
}

static void check_boundaries(iterhash_field_params params, iterhash_rng *rng) {
  fields opened = open_fields(params);
  uint64_t max = opened.max;
  const uint64_t values[] = {0,
                             1,
                             2,
                             max / 2,
                             max / 2 + 1,
                             max - 1,
                             max,
                             iterhash_rng_up_to(rng, max),
                             iterhash_rng_up_to(rng, max)};
  for (size_t i = 0; i < COUNT_OF(values); i++) {
    for (size_t j = 0; j < COUNT_OF(values); j++) {
      for (iterhash_op op = 0; op < ITERHASH_OP_COUNT; op++)
        if (iterhash_op_at(op)->operands == 2 || j == 0) check(&opened, op, values[i], values[j]);
      /* Large operands whose product is on a boundary. */
      check(&opened, ITERHASH_OP_MUL, check(&opened, ITERHASH_OP_DIV, values[i], values[j]),
            values[j]);
    }
    check(&opened, ITERHASH_OP_POW, values[i], UINT64_MAX);
    check(&opened, ITERHASH_OP_ROTL, values[i], UINT64_MAX);
  }
  close_fields(&opened);
}

TEST(sparse_and_dense_polynomials_of_every_degree) {
  iterhash_rng rng = {1};
  for (uint32_t bits = 9; bits <= 64; bits++) {
    uint64_t dense = UINT64_MAX >> (64 - bits);
    while (!reference_is_irreducible(bits, 1, dense)) dense -= 2;
    check_boundaries((iterhash_field_params){.bits = bits, .poly = dense}, &rng);
    check_boundaries((iterhash_field_params){.bits = bits, .poly = iterhash_default_poly(bits)},
                     &rng);
  }
}

/* The largest of 17, 31, 32, 61 and 64 bits are those with reductions of their own. */
TEST(the_smallest_and_largest_prime_of_every_size) {
  iterhash_rng rng = {2};
  for (uint32_t bits = 9; bits <= 64; bits++) {
    uint64_t largest = UINT64_MAX >> (64 - bits), smallest = largest / 2 + 2;
    while (!reference_is_prime(largest)) largest -= 2;
    while (!reference_is_prime(smallest)) smallest += 2;
    check_boundaries((iterhash_field_params){.p = largest}, &rng);
    check_boundaries((iterhash_field_params){.p = smallest}, &rng);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_binary_field_of_up_to_8_bits),
      cmocka_unit_test(every_prime_field_of_up_to_8_bits),
      cmocka_unit_test(sparse_and_dense_polynomials_of_every_degree),
      cmocka_unit_test(the_smallest_and_largest_prime_of_every_size)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
