#include "fuzz/attacks/algebra.h"

#include "fuzz/attacks/collision/keys.h"

size_t digits_of(uint64_t number, uint64_t max) {
  size_t digits = 0;
  for (; number != 0; digits++) take_digit(&number, max);
  return digits;
}

uint64_t capped_power(uint64_t max, uint64_t exponent) {
  uint64_t power = 1;
  for (; max != 0 && exponent > 0; exponent--)
    if (max == UINT64_MAX || __builtin_mul_overflow(power, max + 1, &power)) return UINT64_MAX;
  return power;
}

static bool are_coprime(uint64_t a, uint64_t b) {
  while (b != 0) {
    uint64_t rest = a % b;
    a = b;
    b = rest;
  }
  return a == 1;
}

uint64_t scattering_stride(uint64_t count) {
  uint64_t stride = (uint64_t)((double_word)count * SCATTER >> 64) + 1;
  while (!are_coprime(stride, count)) stride--;
  return stride;
}

bool is_polynomial(const iterhash_params *params) {
  return params->family == ITERHASH_CWPOLY || params->family == ITERHASH_CWPOLY_ZETA;
}

bool is_division(const iterhash_params *params) {
  return params->family == ITERHASH_DIVISION || params->family == ITERHASH_SHOUP;
}

bool adds_by_xor(const iterhash_params *params) {
  bool in_field = is_polynomial(params) || params->family == ITERHASH_MULTILINEAR;
  return (in_field && params->p == 0) || is_division(params);
}

bool is_xor_multiply(const iterhash_params *params) {
  return params->family == ITERHASH_BERNSTEIN || params->family == ITERHASH_FNV1 ||
         params->family == ITERHASH_FNV1A;
}

uint64_t multiplier_of(const iterhash_params *params) {
  if (params->family == ITERHASH_BERNSTEIN)
    return ((UINT64_C(1) << params->shift) + 1) & iterhash_params_max_value(params);
  return is_open(params, ITERHASH_PARAM_MUL) ? 1 : params->mul;
}

xor_multiply xor_multiply_of(const iterhash_params *params) {
  uint64_t multiplier = multiplier_of(params);
  return params->family == ITERHASH_FNV1A ? (xor_multiply){1, multiplier}
                                          : (xor_multiply){multiplier, 1};
}

bool steps_permute(const iterhash_params *params) {
  if (is_xor_multiply(params) || params->family == ITERHASH_POWER_OF_TWO)
    return multiplier_of(params) % 2 == 1;
  switch (params->family) {
  case ITERHASH_CWPOLY:
    return !is_open(params, ITERHASH_PARAM_T) && params->t != 0;
  case ITERHASH_DIVISION:
  case ITERHASH_SHOUP:
    /* x itself is irreducible, and is the one modulus under which x has no inverse. */
    return is_open(params, ITERHASH_PARAM_POLY) ? params->bits > larger(params->k, 1)
                                                : params->poly != 0;
  case ITERHASH_TABULATED:
    return params->poly != 0;
  case ITERHASH_CWPOLY_ZETA:
  case ITERHASH_SHIFT_TABULATED:
  case ITERHASH_PEARSON:
    return true;
  default:
    return false;
  }
}

bool steps_permute_strongly(const iterhash_params *params) {
  return steps_permute(params) && params->max_char <= iterhash_params_max_value(params) &&
         iterhash_family_at(params->family)->table != ITERHASH_TABLE_BY_CHARACTER;
}
