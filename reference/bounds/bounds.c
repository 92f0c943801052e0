#include "reference/bounds/bounds.h"

#include <math.h>

/* The largest L at which each is computed in full within a moment. */
#define MAX_FACTORIAL_BITS 16
#define MAX_POWER_BITS 16
#define MAX_LCM_BITS 21

/* Logarithms are multiplied by numbers of up to 72 bits, and must still be right to a double. */
#define LOG_TERMS 400

static const bounds_info infos[BOUNDS_COUNT] = {
    [BOUNDS_COUNTING_STRONG] = {"counting_strong", "strongly universal", "counting (Stinson)",
                                "L + 2 log2((2^L)!) - log2(2^L - 1) - 1", NULL},
    [BOUNDS_COUNTING_UNIVERSAL] = {"counting_universal", "universal", "counting (Stinson)",
                                   "2L + L 2^(L+1)", NULL},
    [BOUNDS_COUNTING_ALMOST] = {"counting_almost", "almost universal", "counting (Nguyen-Roscoe)",
                                "L (2^(L (2^(L+1) + 1)) + 1)", "L (E 2^(L (2^(L+1) + 1)) + 1)"},
    [BOUNDS_PERIOD_STRONG] = {"period_strong", "strongly universal", "periods", "2^L + 1", NULL},
    [BOUNDS_PERIOD_UNIVERSAL] = {"period_universal", "universal", "periods", "2^L + 1", NULL},
    [BOUNDS_PERIOD_ALMOST] = {"period_almost", "almost universal", "periods",
                              "2^L + LCM(1..2^L) - 1",
                              "2^L + LCM(1..max(2, 2^L + 2 - ceil(1/E))) - 1"},
    [BOUNDS_UNARY_PERFECT] = {"unary_perfect", "free of collisions", "one full cycle", "2^L", NULL},
    [BOUNDS_UNARY_ALMOST] = {"unary_almost", "almost universal", "cyclic counters",
                             "2^L + LCM(1..2^L) - 2", NULL},
};

const bounds_info *bounds_info_at(bounds_id id) {
  return &infos[id];
}

/* A prime p divides it once for each of its powers up to k. */
void bounds_lcm(mpz_t lcm, uint64_t k) {
  NUMBER(root);
  NUMBER(primes);
  mpz_set_ui(lcm, 1);
  for (uint32_t power = 1; power < 64 && k >> power != 0; power++) {
    number_set(root, k);
    mpz_root(root, root, power);
    mpz_primorial_ui(primes, number_get(root));
    mpz_mul(lcm, lcm, primes);
  }
}

/* ln(n / (n - 1)), the sum of 1 / (i n^i). */
static void log_of_ratio(mpq_t sum, uint32_t n) {
  FRACTION(term);
  mpq_set_ui(sum, 0, 1);
  mpq_set_ui(term, 1, 1);
  for (uint32_t i = 1; i <= LOG_TERMS; i++) {
    mpz_ui_pow_ui(mpq_denref(term), n, i);
    mpz_mul_ui(mpq_denref(term), mpq_denref(term), i);
    mpq_add(sum, sum, term);
  }
}

/* floor(whole * ratio + rest) */
static void floor_of_sum(mpz_t result, const mpz_t whole, const mpq_t ratio, double rest) {
  FRACTION(sum);
  FRACTION(term);
  mpq_set_z(sum, whole);
  mpq_mul(sum, sum, ratio);
  mpq_set_d(term, rest);
  mpq_add(sum, sum, term);
  mpz_fdiv_q(result, mpq_numref(sum), mpq_denref(sum));
}

/* The floor of log2(2^(L-1) N!^2 / (N - 1)), where N = 2^L. */
static void counting_strong(mpz_t length, uint32_t bits) {
  if (bits <= MAX_FACTORIAL_BITS) {
    uint64_t size = (uint64_t)1 << bits;
    mpz_fac_ui(length, size);
    mpz_mul(length, length, length);
    mpz_mul_2exp(length, length, bits - 1);
    mpz_fdiv_q_ui(length, length, size - 1);
    mpz_set_ui(length, mpz_sizeinbase(length, 2) - 1);
    return;
  }
  /* By Stirling's series, 2 log2(N!) = 2NL - 2N log2(e) + log2(2 pi N) + log2(e) / 6N, to within
   * 1 / N^3. At no L does the sum come near enough to an integer for that to matter. */
  double size = ldexp(1, (int)bits);
  double rest = bits - 1 + log2(2 * M_PI) + (1 / (6 * size) - log1p(-1 / size)) / M_LN2;
  NUMBER(twice_size);
  FRACTION(minus_log2_e);
  number_set_power_of_two(twice_size, bits + 1);
  log_of_ratio(minus_log2_e, 2);
  mpq_inv(minus_log2_e, minus_log2_e);
  mpq_neg(minus_log2_e, minus_log2_e);
  floor_of_sum(length, twice_size, minus_log2_e, rest);
  mpz_addmul_ui(length, twice_size, bits);
}

static void counting_almost(bounds_number *number, uint32_t bits, mpq_srcptr epsilon) {
  NUMBER(exponent);
  number_set_power_of_two(exponent, bits + 1);
  mpz_add_ui(exponent, exponent, 1);
  mpz_mul_ui(exponent, exponent, bits);
  if (bits <= MAX_POWER_BITS) {
    mpz_set_ui(number->value, bits);
    mpz_mul_2exp(number->value, number->value, number_get(exponent));
    if (epsilon != NULL) {
      mpz_mul(number->value, number->value, mpq_numref(epsilon));
      mpz_fdiv_q(number->value, number->value, mpq_denref(epsilon));
    }
    mpz_add_ui(number->value, number->value, bits);
    return;
  }
  FRACTION(log10_2);
  FRACTION(ln_10);
  log_of_ratio(log10_2, 2);
  log_of_ratio(ln_10, 5);
  for (uint32_t i = 0; i < 3; i++) mpq_add(ln_10, ln_10, log10_2); /* 10 = 5/4 * 2^3 */
  mpq_div(log10_2, log10_2, ln_10);
  double factor = epsilon != NULL ? bits * mpq_get_d(epsilon) : bits;
  floor_of_sum(number->digits, exponent, log10_2, log10(factor) + 1);
  number->precision = BOUNDS_DIGITS;
}

/* 2^L + LCM(1..k) - less. The paper leaves out the case of a whole 1/E. Such a family keeps its
 * guarantee for every larger E, so the limit from above applies, which the ceiling gives. */
static void past_the_periods(bounds_number *number, uint32_t bits, mpq_srcptr epsilon,
                             uint32_t less) {
  NUMBER(size);
  NUMBER(k);
  number_set_power_of_two(size, bits);
  mpz_set(k, size);
  if (epsilon != NULL) {
    mpz_cdiv_q(k, mpq_denref(epsilon), mpq_numref(epsilon));
    mpz_sub(k, size, k);
    if (mpz_sgn(k) < 0) mpz_set_ui(k, 0);
    mpz_add_ui(k, k, 2);
  }
  if (mpz_cmp_ui(k, (uint64_t)1 << MAX_LCM_BITS) > 0) {
    mpz_set_d(number->digits, mpz_get_d(k) / M_LN10); /* ln LCM(1..k) is about k */
    number->precision = BOUNDS_ABOUT_DIGITS;
    return;
  }
  bounds_lcm(number->value, number_get(k));
  mpz_add(number->value, number->value, size);
  mpz_sub_ui(number->value, number->value, less);
}

static void count_digits(mpz_t digits, const mpz_t value) {
  NUMBER(least);
  size_t at_most = mpz_sizeinbase(value, 10); /* or one too many */
  mpz_ui_pow_ui(least, 10, at_most - 1);
  mpz_set_ui(digits, mpz_cmp(value, least) < 0 ? at_most - 1 : at_most);
}

void bounds_compute(bounds_id id, uint32_t bits, mpq_srcptr epsilon, bounds_number *number) {
  *number = (bounds_number){.precision = BOUNDS_IN_FULL};
  mpz_inits(number->value, number->digits, NULL);
  switch (id) {
  case BOUNDS_COUNTING_STRONG:
    counting_strong(number->value, bits);
    break;
  case BOUNDS_COUNTING_UNIVERSAL:
    number_set_power_of_two(number->value, bits + 1);
    mpz_add_ui(number->value, number->value, 2);
    mpz_mul_ui(number->value, number->value, bits);
    break;
  case BOUNDS_COUNTING_ALMOST:
    counting_almost(number, bits, epsilon);
    break;
  case BOUNDS_PERIOD_STRONG:
  case BOUNDS_PERIOD_UNIVERSAL:
    number_set_power_of_two(number->value, bits);
    mpz_add_ui(number->value, number->value, 1);
    break;
  case BOUNDS_PERIOD_ALMOST:
    past_the_periods(number, bits, epsilon, 1);
    break;
  case BOUNDS_UNARY_PERFECT:
    number_set_power_of_two(number->value, bits);
    break;
  case BOUNDS_UNARY_ALMOST:
    past_the_periods(number, bits, NULL, 2);
    break;
  case BOUNDS_COUNT:
    break;
  }
  if (number->precision == BOUNDS_IN_FULL) count_digits(number->digits, number->value);
}

void bounds_number_release(bounds_number *number) {
  mpz_clears(number->value, number->digits, NULL);
}
