/* Section 5.1 and appendix A.1: CWPoly and Division. */
#include "fuzz/paper/claims/topics/paper.h"
#include "iterhash/spec.h"
#include "reference/reference.h"

/* The paper's bound for Division is n L / (2^L - 2^(L/2 + 1)). At L = 8 that is n / 28. */
#define DIVISION "division:bits=8"
#define DIVISION_DENOMINATOR 28

static bool zero_forces_next(claim_lab *lab, const iterhash_params *key, const void *context) {
  (void)context;
  for (uint64_t a = 0; a <= key->max_char; a++)
    if (lab_hash(lab, key, STRING(a)) == 0 && lab_hash(lab, key, STRING(a, a)) != a) return false;
  return true;
}

static void test_cwpoly(claim_lab *lab) {
  for (uint64_t n = 2; n <= 3; n++) {
    lab_expect(lab, (trial){"cwpoly:bits=3", .max_length = n}, EXACTLY, n, 8);
    lab_expect(lab, (trial){"cwpoly:p=7", .max_length = n}, EXACTLY, n, 7);
  }
  trial values = {"cwpoly:bits=3", EXACT_VALUE, .max_length = 3};
  lab_expect(lab, values, ABOVE, 1, 8);
  lab_expect(lab, values, AT_MOST, 3, 8);
  lab_expect_certain(lab, "cwpoly:bits=3,init=0", STRING(0), STRING(0, 0));
  const char *random_init = "cwpoly:bits=3,init=random";
  lab_expect_of_keys(lab, random_init, EVERY_KEY,
                     (key_test){"h(a) = 0 forces h(aa) = a", zero_forces_next, NULL});
  lab_expect(lab, (trial){random_init, EXACT_PAIR, .max_length = 2}, AT_LEAST, 1, 8);
}

static void test_zeta(claim_lab *lab) {
  static const struct {
    const char *spec;
    uint64_t size;
  } fields[] = {{"cwpoly-zeta:p=7", 7}, {"cwpoly-zeta:bits=3", 8}};
  for (size_t i = 0; i < COUNT_OF(fields); i++) {
    uint64_t p = fields[i].size;
    lab_expect(lab, (trial){fields[i].spec, EXACT_VALUE, .max_length = 3}, EXACTLY, 1, p);
    for (uint64_t n = 2; n <= 3; n++)
      lab_expect(lab, (trial){fields[i].spec, EXACT_PAIR, .max_length = n}, AT_MOST, n + 1,
                 (p - 1) * p);
  }
}

static void test_cwpoly_xor(claim_lab *lab) {
  lab_expect(lab, (trial){"cwpoly:bits=8", EXACT_XOR, .strings = {STRING(0), STRING(1)}}, AT_MOST,
             1, 256);
}

static void repair_cwpoly_xor(claim_lab *lab) {
  for (uint64_t n = 1; n <= 3; n++)
    lab_expect(lab, (trial){"cwpoly-zeta:bits=3", EXACT_XOR, .max_length = n}, AT_MOST, n + 1, 7);
}

static uint64_t apply(const iterhash_field_params *field, iterhash_op op, uint64_t a, uint64_t b) {
  uint64_t result = 0;
  reference_field_apply(field, op, a, b, &result);
  return result;
}

/* The n + 1 coefficients of (t - 0)(t - 1)...(t - (n - 1)), highest first. */
static uint64_t *tau_coefficients(claim_lab *lab, const iterhash_field_params *field, size_t n) {
  uint64_t *tau = lab_chars(lab, n + 1);
  tau[0] = 1;
  for (size_t root = 0; root < n; root++)
    for (size_t i = root + 1; i > 0; i--)
      tau[i] =
          apply(field, ITERHASH_OP_SUB, tau[i], apply(field, ITERHASH_OP_MUL, tau[i - 1], root));
  return tau;
}

/* The paper does not say whether the string has tau's leading coefficient, so both are tried. */
static void test_tau(claim_lab *lab) {
  const uint64_t *tau = tau_coefficients(lab, &(iterhash_field_params){.p = 3, .bits = 2}, 3);
  lab_expect_certain(lab, "cwpoly:p=3", lab_unary(lab, 3), (exact_string){tau + 1, 3});
  lab_expect_certain(lab, "cwpoly:p=3", lab_unary(lab, 3), (exact_string){tau, 4});
}

/* With init = 1, n - 1 zeros hash to t^(n-1), and init supplies tau's leading term. */
static void repair_tau(claim_lab *lab) {
  static const struct {
    const char *field;
    uint64_t size, n;
  } cases[] = {{"p=3", 3, 3}, {"p=251", 251, 10}, {"bits=8", 256, 12}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    iterhash_field_params field = {0};
    if (iterhash_field_parse(cases[i].field, &field, NULL) != ITERHASH_OK) {
      lab->trouble = "no such field";
      return;
    }
    size_t n = cases[i].n;
    uint64_t *sum = tau_coefficients(lab, &field, n) + 1;
    sum[0] = apply(&field, ITERHASH_OP_ADD, sum[0], 1);
    lab_expect(lab,
               (trial){lab_text(lab, "cwpoly:%s", cases[i].field),
                       .strings = {lab_unary(lab, n - 1), {sum, n}}},
               EXACTLY, n, cases[i].size);
  }
}

static void count_key(claim_lab *lab, const iterhash_params *key, void *count) {
  (void)lab;
  (void)key;
  ++*(uint64_t *)count;
}

static void test_division(claim_lab *lab) {
  lab_expect(lab, (trial){DIVISION, .max_length = 2}, AT_MOST, 2, DIVISION_DENOMINATOR);
  lab_expect(lab, (trial){DIVISION ",alphabet=8", .max_length = 4}, AT_MOST, 4,
             DIVISION_DENOMINATOR);
  for (uint32_t bits = 4; bits <= 16; bits += 4) {
    const char *spec = lab_text(lab, "division:bits=%" PRIu32, bits);
    uint64_t count = 0, least = ((uint64_t)1 << bits) - ((uint64_t)2 << bits / 2);
    lab_visit_keys(lab, spec, EVERY_KEY, count_key, &count);
    lab_record(lab, CLAIM_EXHAUSTIVE, count * bits >= least, spec,
               lab_text(lab, "%" PRIu64 " irreducible polynomials; claimed at least %g", count,
                        (double)least / bits));
  }
}

static void test_division_xor(claim_lab *lab) {
  lab_expect(lab, (trial){DIVISION, EXACT_XOR, .strings = {STRING(1), STRING(2)}}, AT_MOST, 1,
             DIVISION_DENOMINATOR);
}

static uint64_t hash_one_step_on(const void *lab, const iterhash_params *key, exact_string string) {
  iterhash_params resumed = *key;
  resumed.init = lab_hash(lab, key, string);
  return lab_hash(lab, &resumed, STRING(0));
}

static void repair_division_xor(claim_lab *lab) {
  trial tried = {DIVISION, EXACT_XOR, 1, .variant = &(exact_hasher){hash_one_step_on, lab},
                 .variant_name = "with one more step"};
  lab_expect(lab, tried, AT_MOST, 2, DIVISION_DENOMINATOR);
  tried.spec = DIVISION ",alphabet=32";
  tried.max_length = 2;
  lab_expect(lab, tried, AT_MOST, 3, DIVISION_DENOMINATOR);
}

static void test_division_strong(claim_lab *lab) {
  lab_expect(lab,
             (trial){DIVISION ",init=random", EXACT_PAIR, .strings = {STRING(1), STRING(1, 1)}},
             AT_MOST, 2, DIVISION_DENOMINATOR * 256);
}

const claim polynomial_claims[] = {
    {"cwpoly", "5.1",
     "CWPoly collides with probability at most n/p, tightly. It is not uniform, a zero initial "
     "value collides 0 and 00, and it is not almost strongly universal.",
     .test = test_cwpoly},
    {"cwpoly-zeta", "5.1", "With zeta appended, CWPoly is (n+1)/(p-1)-almost strongly universal.",
     .test = test_zeta},
    {"cwpoly-xor", "5.1", "CWPoly is n/2^L-almost XOR universal.", test_cwpoly_xor, true,
     "Multiply by t once more, as cwpoly-zeta does, for (n+1)/(2^L-1).",
     .test_repair = repair_cwpoly_xor},
    {"cwpoly-tau", "5.1", "n zeros and the coefficients of tau collide with probability n/p.",
     test_tau, true, "Pick s' with h(s') = tau + h(s) for a shorter s; the bound is then tight.",
     .test_repair = repair_tau},
    {"division", "A.1",
     "Division collides with probability at most nL/(2^L - 2^(L/2+1)), as there are at least (2^L "
     "- 2^(L/2+1))/L irreducible polynomials.",
     .test = test_division},
    {"division-xor", "A.1", "Division is almost XOR universal, with the same bound.",
     test_division_xor, true, "Take one more step after the last character, and count it in n.",
     .test_repair = repair_division_xor},
    {"division-strong", "A.1",
     "With a random initial value and no leading zeros, Division is almost strongly universal.",
     .test = test_division_strong, .wrong_as_printed = true},
    {0},
};
