#include "fuzz/steer/arithmetic.h"

uint64_t ring_mul(const ring *in, uint64_t a, uint64_t b) {
  if (!in->binary) {
    bool power_of_two = (in->max & (in->max + 1)) == 0;
    return power_of_two ? a * b & in->max : (uint64_t)((double_word)a * b % (in->max + 1));
  }
  uint64_t product = 0;
  for (; b != 0; b >>= 1, a = ring_times_x(in, a)) product ^= -(b & 1) & a;
  return product;
}

uint64_t ring_pow(const ring *in, uint64_t a, uint64_t exponent) {
  uint64_t power = 1;
  for (; exponent != 0; exponent >>= 1, a = ring_mul(in, a, a))
    if ((exponent & 1) != 0) power = ring_mul(in, power, a);
  return power;
}

/* Euclid's algorithm, a bit at a time. Each remainder is its factor times a. */
static uint64_t binary_inverse(const ring *in, uint64_t a) {
  uint32_t shift = significant_bits(in->max) + 1 - significant_bits(a);
  uint64_t remainder = (in->poly ^ a << shift) & in->max, factor = UINT64_C(1) << shift;
  uint64_t other = a, other_factor = 1;
  while (remainder > 1) {
    if (remainder < other) {
      uint64_t larger = other, larger_factor = other_factor;
      other = remainder, other_factor = factor;
      remainder = larger, factor = larger_factor;
    }
    shift = significant_bits(remainder) - significant_bits(other);
    remainder ^= other << shift;
    factor ^= other_factor << shift;
  }
  return factor;
}

uint64_t ring_inverse(const ring *in, uint64_t a) {
  if (a <= 1) return a;
  if (in->binary) return binary_inverse(in, a);
  if ((in->max & 1) == 0) return ring_pow(in, a, in->max - 1);
  return (a & 1) == 0 ? 0 : ring_pow(in, a, in->max >> 1);
}
