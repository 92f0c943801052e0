/* Integers modulo a hasher's modulus: that of its field if it has one, which need not be prime, and
 * otherwise 2^bits. */
#ifndef CORE_KERNELS_INTEGERS_H
#define CORE_KERNELS_INTEGERS_H

#include "core/kernels/hasher.h"

/* Takes a sum of fewer than 2^64 products of an element and a word to an element. */
ITERHASH_INLINE uint64_t integer_reduce(const iterhash_t *hasher, iterhash_sum sum) {
  const iterhash_prime *field = &hasher->field.prime;
  return field->p != 0 ? prime_reduce_sum(field, sum) : (uint64_t)sum.low & hasher->mask;
}

/* a b + c, for an element a and any words b and c. */
static inline uint64_t integer_multiply_add(const iterhash_t *hasher, uint64_t a, uint64_t b,
                                            uint64_t c) {
  const iterhash_prime *field = &hasher->field.prime;
  return field->p != 0 ? prime_reduce(field, (iterhash_u128)a * b + c) : (a * b + c) & hasher->mask;
}

/* The plan's multiplier to this power. */
static inline uint64_t integer_power(const iterhash_t *hasher, uint64_t exponent) {
  uint64_t power = 1;
  for (uint64_t square = hasher->plan.multiplier; exponent != 0; exponent >>= 1) {
    if ((exponent & 1) != 0) power = integer_multiply_add(hasher, power, square, 0);
    square = integer_multiply_add(hasher, square, square, 0);
  }
  return power;
}

static inline uint64_t integer_subtract(const iterhash_t *hasher, uint64_t a, uint64_t b) {
  return hasher->field.prime.p != 0 ? prime_sub(&hasher->field.prime, a, b)
                                    : (a - b) & hasher->mask;
}

#endif
