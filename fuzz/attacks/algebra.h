/* The arithmetic that attacks reason with, and the facts about families that it rests on. A
 * modulus or a base is given as its largest value, `max`, so that 2^64 fits. */
#ifndef FUZZ_ATTACKS_ALGEBRA_H
#define FUZZ_ATTACKS_ALGEBRA_H

#include "iterhash/iterhash.h"

__extension__ typedef unsigned __int128 double_word;

/* An odd number without structure: 2^64 over the golden ratio. */
#define SCATTER UINT64_C(0x9e3779b97f4a7c15)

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
  return bits >= 64 ? UINT64_MAX : (UINT64_C(1) << bits) - 1;
}

/* Operands are at most `max`. */
static inline uint64_t add_modulo(uint64_t a, uint64_t b, uint64_t max) {
  return a > max - b ? a - (max - b) - 1 : a + b;
}

static inline uint64_t negate_modulo(uint64_t a, uint64_t max) {
  return a == 0 ? 0 : max - a + 1;
}

static inline uint64_t multiply_modulo(uint64_t a, uint64_t b, uint64_t max) {
  return (uint64_t)((double_word)a * b % ((double_word)max + 1));
}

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

/* cwpoly, with or without zeta. */
bool is_polynomial(const iterhash_params *params);

/* division and shoup. */
bool is_division(const iterhash_params *params);

/* Whether a character enters the state by XOR rather than by addition with carries. */
bool adds_by_xor(const iterhash_params *params);

/* bernstein, fnv1 and fnv1a: a multiplication modulo 2^L and an XOR. */
bool is_xor_multiply(const iterhash_params *params);

/* For those and power-of-two. An open multiplier is odd, and is given as 1. */
uint64_t multiplier_of(const iterhash_params *params);

typedef struct xor_multiply {
  uint64_t before, after; /* the multipliers on either side of the XOR; one of them is 1 */
} xor_multiply;

xor_multiply xor_multiply_of(const iterhash_params *params);

/* Right in the low L bits. */
static inline uint64_t xor_multiply_step(xor_multiply step, uint64_t state, uint64_t value) {
  return ((state * step.before) ^ value) * step.after;
}

/* True only if, under every key, each character permutes the states. */
bool steps_permute(const iterhash_params *params);

/* True only if, besides, different characters take one state to different states. */
bool steps_permute_strongly(const iterhash_params *params);

#endif
