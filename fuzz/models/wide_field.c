#include "fuzz/models/wide_field.h"

wide wide_sum(wide a, wide b) {
  double_word low = wide_low(a) + wide_low(b);
  return wide_joined(a.words[2] + b.words[2] + (low < wide_low(a)), low);
}

wide wide_difference(wide a, wide b) {
  return wide_joined(a.words[2] - b.words[2] - (wide_low(a) < wide_low(b)),
                     wide_low(a) - wide_low(b));
}

bool wide_exceeds(wide a, wide b) {
  return a.words[2] != b.words[2] ? a.words[2] > b.words[2] : wide_low(a) > wide_low(b);
}

uint64_t wide_bits(wide value, uint32_t first, uint32_t count) {
  uint64_t next = first / 64 + 1 < WIDE_WORDS ? value.words[first / 64 + 1] : 0;
  return (uint64_t)(((double_word)next << 64 | value.words[first / 64]) >> first % 64) &
         low_mask(count);
}

wide wide_with_bits(wide value, uint32_t first, uint64_t bits) {
  double_word shifted = (double_word)bits << first % 64;
  value.words[first / 64] |= (uint64_t)shifted;
  if (first / 64 + 1 < WIDE_WORDS) value.words[first / 64 + 1] |= (uint64_t)(shifted >> 64);
  return value;
}

static const wide prime = {{UINT64_MAX - 4, UINT64_MAX, 3}};

/* From below 2p. */
static wide below_prime(wide value) {
  return wide_exceeds(prime, value) ? value : wide_difference(value, prime);
}

static wide prime_add(wide a, wide b) {
  return below_prime(wide_sum(a, b));
}

static wide prime_subtract(wide a, wide b) {
  return prime_add(a, wide_difference(prime, b));
}

/* Horner's rule over the 26-bit digits of b. Each step is below 2^157, and 2^130 is 5. */
static wide prime_multiply(wide a, wide b) {
  enum { DIGIT = 26 };
  wide product = {0};
  for (uint32_t first = 130; first != 0; first -= DIGIT) {
    uint64_t digit = wide_bits(b, first - DIGIT, DIGIT);
    double_word column = 0;
    for (size_t i = 0; i < WIDE_WORDS; i++, column >>= 64) {
      column += ((double_word)product.words[i] << DIGIT) + (double_word)a.words[i] * digit;
      product.words[i] = (uint64_t)column;
    }
    product = wide_sum(wide_joined(product.words[2] % 4, wide_low(product)),
                       wide_of(product.words[2] / 4 * 5));
  }
  return below_prime(product);
}

/* The elements other than 0 are a group of order p - 1. */
static wide prime_inverse(wide a) {
  return wide_power(&field_2_130_less_5, a, wide_difference(prime, wide_of(2)));
}

const wide_field field_2_130_less_5 = {
    {{UINT64_MAX - 5, UINT64_MAX, 3}}, prime_add, prime_subtract, prime_multiply, prime_inverse};

static const double_word lower_terms = (double_word)0xc2 << 120 | 1;

static wide binary_add(wide a, wide b) {
  return wide_joined(0, wide_low(a) ^ wide_low(b));
}

static wide binary_multiply(wide a, wide b) {

  double_word product = 0, multiple = wide_low(a);
  for (double_word bits = wide_low(b); bits != 0; bits >>= 1) {
    product ^= -(bits & 1) & multiple;
    multiple = multiple << 1 ^ (-(multiple >> 127) & lower_terms);
  }
  return wide_joined(0, product);
}

static uint32_t double_bit_length(double_word value) {
  return value >> 64 != 0 ? 64 + bit_length((uint64_t)(value >> 64)) : bit_length((uint64_t)value);
}

/* Euclid's algorithm, as in ring.c. The first step cancels x^128. */
static wide binary_inverse(wide a) {
  if (wide_low(a) <= 1) return a;
  uint32_t shift = 129 - double_bit_length(wide_low(a));
  double_word remainders[2] = {lower_terms ^ wide_low(a) << shift, wide_low(a)},
              factors[2] = {(double_word)1 << shift, 1};
  for (size_t changed = 0;;) {
    if (remainders[changed] == 1) return wide_joined(0, factors[changed]);
    changed = remainders[1] > remainders[0];
    shift = double_bit_length(remainders[changed]) - double_bit_length(remainders[!changed]);
    remainders[changed] ^= remainders[!changed] << shift;
    factors[changed] ^= factors[!changed] << shift;
  }
}

const wide_field field_2_128 = {
    {{UINT64_MAX, UINT64_MAX}}, binary_add, binary_add, binary_multiply, binary_inverse};

wide wide_power(const wide_field *in, wide base, wide exponent) {
  wide power = wide_of(1);
  while (!wide_equals(exponent, wide_of(0))) {
    if (exponent.words[0] % 2 == 1) power = in->multiply(power, base);
    base = in->multiply(base, base);
    exponent =
        (wide){{wide_bits(exponent, 1, 64), wide_bits(exponent, 65, 64), exponent.words[2] / 2}};
  }
  return power;
}
