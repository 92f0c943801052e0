/* Numbers as digits, by which attacks count through strings. A base is given as its largest digit,
 * `max`, so that 2^64 fits. */
#ifndef FUZZ_PAPER_ATTACKS_DIGITS_H
#define FUZZ_PAPER_ATTACKS_DIGITS_H

#include "fuzz/models/ring.h"

/* An odd number without structure: 2^64 over the golden ratio. */
#define SCATTER UINT64_C(0x9e3779b97f4a7c15)

/* Removes the last digit of a number and returns it. */
static inline uint64_t take_digit(uint64_t *number, uint64_t max) {
  uint64_t digit = *number <= max ? *number : *number % (max + 1);
  *number = *number <= max ? 0 : *number / (max + 1);
  return digit;
}

/* 0 has none. Requires max > 0. */
size_t digits_of(uint64_t number, uint64_t max);

/* (max + 1)^exponent, or UINT64_MAX if that is less. */
uint64_t capped_power(uint64_t max, uint64_t exponent);

/* A number from 1 to `count` that shares no factor with it, so that its multiples visit every
 * residue, in an order that looks random. */
uint64_t scattering_stride(uint64_t count);

#endif
