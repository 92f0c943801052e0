#include "fuzz/models/odds.h"

#include "fuzz/support/memory.h"
#include "reference/exact/exact.h"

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
void bound_by_roots(const iterhash_params *params, string_shape shape, mpq_t bound) {
  bool open_init = is_open(params, ITERHASH_PARAM_INIT);
  if (!is_open(params, model_of(params)->modulus) || (!open_init && params->init == 0)) return;
  exact_count_moduli(mpq_denref(bound), params);
  mpz_set_ui(mpq_numref(bound), shape.longest);
  if (shape.longest == UINT64_MAX || mpz_cmp(mpq_numref(bound), mpq_denref(bound)) > 0)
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
