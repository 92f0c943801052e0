#include "core/field/prime.h"

static iterhash_prime_form form_of(uint64_t p) {
  if (p == low_mask(17)) return PRIME_2_17_LESS_1;
  if (p == low_mask(31)) return PRIME_2_31_LESS_1;
  if (p == low_mask(32) - 4) return PRIME_2_32_LESS_5;
  if (p == low_mask(61)) return PRIME_2_61_LESS_1;
  return p == low_mask(64) - 58 ? PRIME_2_64_LESS_59 : PRIME_GENERAL;
}

iterhash_prime iterhash_prime_of(uint64_t p) {
  uint32_t spare = (uint32_t)__builtin_clzll(p);
  uint64_t divisor = p << spare;
  return (iterhash_prime){.p = p,
                          .reciprocal = (uint64_t)(join_words(~divisor, UINT64_MAX) / divisor),
                          .spare = spare,
                          .form = form_of(p)};
}

uint64_t iterhash_prime_mul(const iterhash_prime *field, uint64_t a, uint64_t b) {
  VERIFY(a < field->p && b < field->p);
  return prime_reduce(field, (iterhash_u128)a * b);
}

uint64_t iterhash_prime_reduce_words(const iterhash_prime *field, uint64_t top, uint64_t high,
                                     uint64_t low) {
  if (top != 0 || high >= field->p) high = prime_reduce(field, join_words(top, high));
  return prime_reduce(field, join_words(high, low));
}

/* Euclid's algorithm. The factors alternate in sign, so only their sizes are kept. */
uint64_t iterhash_prime_inv(const iterhash_prime *field, uint64_t a) {
  VERIFY(a != 0 && a < field->p);
  uint64_t previous = field->p, previous_factor = 0, factor = 1;
  uint64_t steps = 0;
  for (; a > 1; steps++) {
    uint64_t next = previous % a, next_factor = previous_factor + previous / a * factor;
    previous = a;
    previous_factor = factor;
    a = next;
    factor = next_factor;
  }
  VERIFY(factor < field->p);
  return steps % 2 == 0 ? factor : field->p - factor;
}
