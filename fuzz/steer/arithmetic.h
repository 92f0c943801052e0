/* The little arithmetic that steering needs. It does not call the core, so a fault there cannot
 * steer cases away from itself. A slip here only wastes a case: the reference judges them all. */
#ifndef FUZZ_STEER_ARITHMETIC_H
#define FUZZ_STEER_ARITHMETIC_H

#include "iterhash/params.h"

__extension__ typedef unsigned __int128 double_word;

/* The integers modulo max + 1 or, if `binary`, GF(2)[x] modulo x^L + poly with max = 2^L - 1. */
typedef struct ring {
  uint64_t max;
  uint64_t poly;
  bool binary;
} ring;

static inline uint32_t significant_bits(uint64_t value) {
  return value == 0 ? 0 : 64 - (uint32_t)__builtin_clzll(value);
}

/* For 0 to 64 bits. */
static inline uint64_t all_ones(uint32_t bits) {
  return bits < 64 ? (UINT64_C(1) << bits) - 1 : UINT64_MAX;
}

static inline ring ring_of_field(const iterhash_field_params *field) {
  return (ring){field->p != 0 ? field->p - 1 : all_ones(field->bits), field->poly, field->p == 0};
}

/* Operands and results are at most `max`. */
static inline uint64_t ring_sub(const ring *in, uint64_t a, uint64_t b) {
  return in->binary ? a ^ b : a - b + (a < b ? in->max + 1 : 0);
}

static inline uint64_t ring_add(const ring *in, uint64_t a, uint64_t b) {
  return ring_sub(in, a, ring_sub(in, 0, b));
}

static inline uint64_t ring_times_x(const ring *in, uint64_t a) {
  return (a << 1 & in->max) ^ (a > in->max >> 1 ? in->poly : 0);
}

uint64_t ring_mul(const ring *in, uint64_t a, uint64_t b);
uint64_t ring_pow(const ring *in, uint64_t a, uint64_t exponent);

/* 0 if there is none. A binary ring must be a field. */
uint64_t ring_inverse(const ring *in, uint64_t a);

#endif
