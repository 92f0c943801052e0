/* The fields of the 128-bit families. Like ring.h, this does not call the core. */
#ifndef FUZZ_MODELS_WIDE_FIELD_H
#define FUZZ_MODELS_WIDE_FIELD_H

#include "fuzz/models/ring.h"
#include "reference/wide.h"

/* Operands and results are at most `max`. */
typedef struct wide_field {
  wide max;
  wide (*add)(wide a, wide b);
  wide (*subtract)(wide a, wide b);
  wide (*multiply)(wide a, wide b);
  wide (*invert)(wide a); /* 0 for 0 */
} wide_field;

/* The integers modulo 2^130 - 5, and GF(2)[x] modulo x^128 + x^127 + x^126 + x^121 + 1. */
extern const wide_field field_2_130_less_5, field_2_128;

wide wide_power(const wide_field *in, wide base, wide exponent);

/* Plain integers, modulo 2^192. */
wide wide_sum(wide a, wide b);
wide wide_difference(wide a, wide b);
bool wide_exceeds(wide a, wide b);

/* The `count` bits from bit `first` on, up to 64. Setting them requires that they are 0. */
uint64_t wide_bits(wide value, uint32_t first, uint32_t count);
wide wide_with_bits(wide value, uint32_t first, uint64_t bits);

static inline double_word wide_low(wide value) {
  return (double_word)value.words[1] << 64 | value.words[0];
}

static inline wide wide_joined(uint64_t top, double_word low) {
  return (wide){{(uint64_t)low, (uint64_t)(low >> 64), top}};
}

#endif
