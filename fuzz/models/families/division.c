/* The string modulo an irreducible polynomial x^d + poly. Each step multiplies by x^d, which is
 * poly. */
#include "fuzz/models/odds.h"

/* Bit i*k + j of the state stands for g^j x^i, where g generates GF(2^k). Its image is poly times
 * that: the image of the bit below times g or, for j = 0, of the coefficient below times x. Times
 * x, the top coefficient overflows into a multiple of poly, whose bits' images are the first k
 * columns. */
static void tower_columns(const iterhash_params *params, uint64_t columns[64]) {
  uint32_t k = params->k;
  const ring base = ring_of_field(&(iterhash_field_params){0, iterhash_default_poly(k), k});
  for (uint32_t i = 0; i < params->bits; i++) {
    uint64_t column = i == 0 ? params->poly : 0;
    for (uint32_t at = 0; i % k != 0 && at < params->bits; at += k)
      column |= ring_times_x(&base, columns[i - 1] >> at & base.max) << at;
    if (i != 0 && i % k == 0) {
      uint64_t lower = columns[i - k], overflow = lower >> (params->bits - k);
      column = lower << k & low_mask(params->bits);
      for (uint32_t bit = 0; bit < k; bit++) column ^= -(overflow >> bit & 1) & columns[bit];
    }
    columns[i] = column;
  }
}

static algebra describe(const iterhash_params *params) {
  /* x itself is irreducible, and is the one modulus under which x has no inverse. */
  bool never_x = is_open(params, ITERHASH_PARAM_POLY) ? params->bits > larger(params->k, 1)
                                                      : params->poly != 0;
  algebra step = field_step(params, params->poly, never_x);
  if (params->k != 0) step.columns = tower_columns;
  /* Modulo x + poly, the states are GF(2^k) itself. */
  if (params->k == params->bits) step.ring.poly = iterhash_default_poly(params->k);
  return step;
}

const family_model division_model = {describe, .modulus = ITERHASH_PARAM_POLY,
                                     .bound = bound_by_roots};
const family_model shoup_model = {describe, .modulus = ITERHASH_PARAM_POLY,
                                  .bound = bound_by_roots};
