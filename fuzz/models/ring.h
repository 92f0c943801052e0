/* Words, and arithmetic on them. It does not call the core, so a fault there cannot steer cases
 * away from itself. A slip here only wastes a case or an attack: the reference judges them all. */
#ifndef FUZZ_MODELS_RING_H
#define FUZZ_MODELS_RING_H

#include "iterhash/params.h"

__extension__ typedef unsigned __int128 double_word;

static inline uint64_t smaller(uint64_t a, uint64_t b) {
  return a < b ? a : b;
}

static inline uint64_t larger(uint64_t a, uint64_t b) {
  return a > b ? a : b;
}

static inline uint32_t bit_length(uint64_t value) {
  return value == 0 ? 0 : 64 - (uint32_t)__builtin_clzll(value);
}

static inline uint64_t low_mask(uint32_t bits) {
  return bits < 64 ? (UINT64_C(1) << bits) - 1 : UINT64_MAX;
}

/* The integers modulo max + 1 or, if `binary`, GF(2)[x] modulo x^L + poly with max = 2^L - 1. A
 * modulus is given as its largest value so that 2^64 fits. */
typedef struct ring {
  uint64_t max;
  uint64_t poly;
  uint64_t reciprocal; /* FLINT's, for a modulus that is no power of two; otherwise 0 */
  bool binary;
} ring;

ring ring_modulo(uint64_t max);
ring ring_of_field(const iterhash_field_params *field);

/* Among the integers: any word to an element. */
static inline uint64_t ring_reduce(const ring *in, uint64_t word) {
  return word <= in->max ? word : word % (in->max + 1);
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

/* Among the integers, the factors may be any words. */
uint64_t ring_mul(const ring *in, uint64_t a, uint64_t b);
uint64_t ring_pow(const ring *in, uint64_t a, uint64_t exponent);

/* 0 if there is none. A binary ring must be a field. */
uint64_t ring_inverse(const ring *in, uint64_t a);

#endif
