#include "fuzz/models/ring.h"

#include <flint/ulong_extras.h>

ring ring_modulo(uint64_t max) {
  bool power_of_two = (max & (max + 1)) == 0;
  return (ring){.max = max, .reciprocal = power_of_two ? 0 : n_preinvert_limb(max + 1)};
}

ring ring_of_field(const iterhash_field_params *field) {
  return field->p != 0 ? ring_modulo(field->p - 1)
                       : (ring){.max = low_mask(field->bits), .poly = field->poly, .binary = true};
}

uint64_t ring_mul(const ring *in, uint64_t a, uint64_t b) {
  if (in->reciprocal != 0) return n_mulmod2_preinv(a, b, in->max + 1, in->reciprocal);
  if (!in->binary) return a * b & in->max;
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
  uint32_t shift = bit_length(in->max) + 1 - bit_length(a);
  uint64_t remainder = (in->poly ^ a << shift) & in->max, factor = UINT64_C(1) << shift;
  uint64_t other = a, other_factor = 1;
  while (remainder > 1) {
    if (remainder < other) {
      uint64_t larger = other, larger_factor = other_factor;
      other = remainder, other_factor = factor;
      remainder = larger, factor = larger_factor;
    }
    shift = bit_length(remainder) - bit_length(other);
    remainder ^= other << shift;
    factor ^= other_factor << shift;
  }
  return factor;
}

uint64_t ring_inverse(const ring *in, uint64_t a) {
  if (a <= 1) return a;
  if (in->binary) return binary_inverse(in, a);
  ulong inverse = 0;
  if (in->reciprocal != 0) return n_gcdinv(&inverse, a, in->max + 1) == 1 ? inverse : 0;
  /* The odd numbers modulo 2^L are a group of order 2^(L-1). */
  return (a & 1) == 0 ? 0 : ring_pow(in, a, in->max >> 1);
}
