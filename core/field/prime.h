/* Integers modulo any p from 2 to 2^64 - 1. Elements are below p. */
#ifndef CORE_FIELD_PRIME_H
#define CORE_FIELD_PRIME_H

#include "core/base/verify.h"
#include "core/base/words.h"

/* The primes that reduce by shifts and additions. */
typedef enum iterhash_prime_form {
  PRIME_GENERAL,
  PRIME_2_17_LESS_1,
  PRIME_2_31_LESS_1,
  PRIME_2_32_LESS_5,
  PRIME_2_61_LESS_1,
  PRIME_2_64_LESS_59
} iterhash_prime_form;

typedef struct iterhash_prime {
  uint64_t p;
  uint64_t reciprocal; /* (2^128 - 1) / (p << spare), less 2^64 */
  uint32_t spare;      /* the leading zeros of p */
  iterhash_prime_form form;
} iterhash_prime;

iterhash_prime iterhash_prime_of(uint64_t p);

/* Requires a prime p and an element other than 0. */
uint64_t iterhash_prime_inv(const iterhash_prime *field, uint64_t a);

/* Takes a value below 2p to an element. */
ITERHASH_INLINE uint64_t subtract_once(uint64_t value, uint64_t p) {
  VERIFY(value < p || value - p < p);
  return value >= p ? value - p : value;
}

/* For p = 2^bits - excess below 2^32. */
ITERHASH_INLINE uint64_t reduce_small(iterhash_u128 value, unsigned bits, uint64_t excess) {
  const uint64_t mask = low_mask(bits), p = mask + 1 - excess, radix = (UINT64_C(1) << 32) % p;
  uint64_t sum =
      high_word(value) * (radix * radix % p) + ((uint64_t)value >> 32) * radix + (uint32_t)value;
  VERIFY(sum >> 48 == 0);
  sum = (sum >> bits) * excess + (sum & mask);
  if (bits < 24) sum = (sum >> bits) * excess + (sum & mask);
  return subtract_once(sum, p);
}

ITERHASH_INLINE uint64_t reduce_2_61_less_1(iterhash_u128 value) {
  const uint64_t p = low_mask(61);
  uint64_t low = (uint64_t)value, high = high_word(value);
  uint64_t sum = (low & p) + (low >> 61) + (high << 3 & p) + (high >> 58);
  VERIFY(sum <= 2 * p + 7);
  return subtract_once((sum & p) + (sum >> 61), p);
}

ITERHASH_INLINE uint64_t reduce_2_64_less_59(iterhash_u128 value) {
  const uint64_t excess = 59;
  iterhash_u128 once = (iterhash_u128)high_word(value) * excess + (uint64_t)value;
  VERIFY(high_word(once) <= excess);
  uint64_t twice;
  if (__builtin_add_overflow((uint64_t)once, high_word(once) * excess, &twice)) twice += excess;
  return subtract_once(twice, 0 - excess);
}

/* Division by an invariant word, after Moller and Granlund. */
ITERHASH_INLINE uint64_t reduce_general(const iterhash_prime *field, iterhash_u128 value) {
  uint64_t divisor = field->p << field->spare;
  value <<= field->spare & 63;
  iterhash_u128 estimate = (iterhash_u128)high_word(value) * field->reciprocal + value;
  uint64_t remainder = (uint64_t)value - (high_word(estimate) + 1) * divisor;
  remainder += divisor & spread_bit(remainder > (uint64_t)estimate);
  return subtract_once(remainder, divisor) >> field->spare;
}

/* Takes a value below p * 2^64 to an element. */
ITERHASH_INLINE uint64_t prime_reduce(const iterhash_prime *field, iterhash_u128 value) {
  VERIFY(high_word(value) < field->p);
  if (field->form == PRIME_2_61_LESS_1) return reduce_2_61_less_1(value);
  if (field->form == PRIME_GENERAL) return reduce_general(field, value);
  if (field->form == PRIME_2_64_LESS_59) return reduce_2_64_less_59(value);
  if (field->form == PRIME_2_31_LESS_1) return reduce_small(value, 31, 1);
  if (field->form == PRIME_2_32_LESS_5) return reduce_small(value, 32, 5);
  return reduce_small(value, 17, 1);
}

/* Elements in, element out. */
uint64_t iterhash_prime_mul(const iterhash_prime *field, uint64_t a, uint64_t b);

ITERHASH_INLINE uint64_t prime_sub(const iterhash_prime *field, uint64_t a, uint64_t b) {
  VERIFY(a < field->p && b <= field->p);
  return a - b + (a < b ? field->p : 0);
}

ITERHASH_INLINE uint64_t prime_add(const iterhash_prime *field, uint64_t a, uint64_t b) {
  return prime_sub(field, a, field->p - b);
}

/* Takes top * 2^128 + high * 2^64 + low, with top < p, to an element. */
uint64_t iterhash_prime_reduce_words(const iterhash_prime *field, uint64_t top, uint64_t high,
                                     uint64_t low);

/* Takes a sum of fewer than 2^64 products of elements to an element. */
ITERHASH_INLINE uint64_t prime_reduce_sum(const iterhash_prime *field, iterhash_sum sum) {
  return iterhash_prime_reduce_words(field, sum.top, high_word(sum.low), (uint64_t)sum.low);
}

#endif
