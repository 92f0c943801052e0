#include "fuzz/attacks/collision/bound.h"

#include "fuzz/attacks/collision/keys.h"
#include "fuzz/support/memory.h"

static bool holds_only(const word *tested, uint64_t letter) {
  for (size_t i = 0; i < tested->count; i++)
    if (tested->chars[i] != letter) return false;
  return true;
}

/* 0 for the empty string. */
static uint64_t last_char(const run_string *string) {
  if (string->tail.count != 0) return string->tail.chars[string->tail.count - 1];
  if (mpz_sgn(string->times) != 0) return string->letter;
  return string->head.count == 0 ? 0 : string->head.chars[string->head.count - 1];
}

string_shape shape_of_strings(const run_string *strings, size_t count) {
  string_shape shape = {.unary = true, .no_trailing_zero = true};
  uint64_t letter = last_char(&strings[0]);
  bool equally_long = true;
  for (const run_string *string = strings; string < strings + count; string++) {
    uint64_t length = run_string_length(string);
    if (length > shape.longest) shape.longest = length;
    equally_long &= length == run_string_length(&strings[0]);
    shape.no_trailing_zero &= last_char(string) != 0;
    shape.unary &= length != 0 && holds_only(&string->head, letter) &&
                   holds_only(&string->tail, letter) &&
                   (mpz_sgn(string->times) == 0 || string->letter == letter);
  }
  shape.no_trailing_zero |= equally_long;
  return shape;
}

/* Each element of GF(q^n) has a minimal polynomial, whose degree divides n. */
static void count_irreducibles(uint32_t k, uint32_t degree, mpz_t count) {
  mpz_t of_degree[65];
  for (uint32_t n = 1; n <= degree; n++) {
    if (degree % n != 0) continue;
    mpz_init(of_degree[n]);
    mpz_ui_pow_ui(of_degree[n], 2, (unsigned long)k * n);
    for (uint32_t d = 1; d < n; d++)
      if (n % d == 0) mpz_submul_ui(of_degree[n], of_degree[d], d);
    mpz_divexact_ui(of_degree[n], of_degree[n], n);
    mpz_set(count, of_degree[n]);
  }
  for (uint32_t n = 1; n <= degree; n++)
    if (degree % n == 0) mpz_clear(of_degree[n]);
}

void count_moduli(const iterhash_params *params, mpz_t count) {
  if (params->family == ITERHASH_DIVISION || params->family == ITERHASH_SHOUP) {
    uint32_t k = params->family == ITERHASH_SHOUP ? params->k : 1;
    count_irreducibles(k, params->bits / k, count);
    return;
  }
  mpz_set_ui(count, iterhash_params_max_value(params));
  if (!iterhash_family_at(params->family)->nonzero_t) mpz_add_ui(count, count, 1);
}

void fraction_of_states(const iterhash_params *params, uint64_t numerator, mpq_t fraction) {
  mpz_set_ui(mpq_numref(fraction), numerator);
  mpz_set_ui(mpq_denref(fraction), iterhash_params_max_value(params));
  mpz_add_ui(mpq_denref(fraction), mpq_denref(fraction), 1);
  mpq_canonicalize(fraction);
}

uint64_t gap_with_most_divisors(uint64_t length, uint64_t states, uint64_t *divisors) {
  uint16_t *counts = allocate(length, sizeof *counts);
  for (uint64_t divisor = 1; divisor < length && divisor <= states; divisor++)
    for (uint64_t gap = divisor; gap < length; gap += divisor) counts[gap]++;
  uint64_t best = 1;
  for (uint64_t gap = 2; gap < length; gap++)
    if (counts[gap] > counts[best]) best = gap;
  *divisors = counts[best];
  free(counts);
  return best;
}

/* A difference that is not 0 has at most one root, or irreducible factor, for each character. An
 * initial value of 0 lets strings of different lengths have the difference 0. */
static void bound_by_roots(const iterhash_params *params, uint64_t longest, mpq_t bound) {
  bool open_init = is_open(params, ITERHASH_PARAM_INIT);
  if (!open_init && params->init == 0) return;
  count_moduli(params, mpq_denref(bound));
  mpz_set_ui(mpq_numref(bound), longest);
  if (longest == UINT64_MAX || mpz_cmp(mpq_numref(bound), mpq_denref(bound)) > 0)
    mpq_set_ui(bound, 1, 1);
  mpq_canonicalize(bound);
  if (!open_init) return;
  FRACTION(zero_init);
  FRACTION(missed);
  fraction_of_states(params, 1, zero_init);
  mpq_set_ui(missed, 1, 1);
  mpq_sub(missed, missed, bound);
  mpq_mul(missed, missed, zero_init);
  mpq_add(bound, bound, missed);
}

static void bound_by_table(const iterhash_params *params, string_shape shape, mpq_t bound) {
  bool short_and_open = is_open(params, ITERHASH_PARAM_INIT) && shape.longest <= params->bits;
  iterhash_family_id family = params->family;
  if (family == ITERHASH_ZOBRIST || (family == ITERHASH_MULTILINEAR && shape.no_trailing_zero) ||
      (family == ITERHASH_TABULATED && short_and_open)) {
    fraction_of_states(params, 1, bound);
  } else if (family == ITERHASH_SHIFT_TABULATED && short_and_open && shape.longest > 0) {
    fraction_of_states(params, UINT64_C(1) << (shape.longest - 1), bound);
  } else if (family == ITERHASH_PEARSON && shape.unary && shape.longest >= 2 &&
             shape.longest <= WORD_MAX_LENGTH) {
    uint64_t divisors = 0;
    gap_with_most_divisors(shape.longest, params->table_size, &divisors);
    fraction_of_states(params, divisors, bound);
  } else if (family == ITERHASH_PEARSON && params->bits == 2 && shape.longest <= 4 &&
             is_open(params, ITERHASH_PARAM_INIT)) {
    mpq_set_ui(bound, 5, 6);
  }
}

void collision_bound(const iterhash_params *params, string_shape shape, mpq_t bound) {
  mpq_set_ui(bound, 1, 1);
  if (is_open(params, ITERHASH_PARAM_T | ITERHASH_PARAM_POLY))
    bound_by_roots(params, shape.longest, bound);
  if (is_open(params, ITERHASH_PARAM_TABLE)) bound_by_table(params, shape, bound);
}

void collision_bound_at_length(const iterhash_params *params, uint64_t longest, mpq_t bound) {
  collision_bound(params, (string_shape){.longest = longest}, bound);
}
