/* Words and characters. A `width` is 8, 16, 32 or 64, and a constant wherever speed matters. */
#ifndef CORE_BASE_WORDS_H
#define CORE_BASE_WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/base/compiler.h"

/* 2^bits - 1, for 1 to 64 bits. */
ITERHASH_INLINE uint64_t low_mask(unsigned bits) {
  return UINT64_MAX >> (64 - bits);
}

/* All ones if the lowest bit of `word` is set, otherwise 0. */
ITERHASH_INLINE uint64_t spread_bit(uint64_t word) {
  return 0 - (word & 1);
}

/* Requires count < 64. */
ITERHASH_INLINE uint64_t rotate_left(uint64_t word, unsigned count) {
  return word << count | word >> (-count & 63);
}

ITERHASH_INLINE uint64_t high_word(iterhash_u128 value) {
  return (uint64_t)(value >> 64);
}

ITERHASH_INLINE iterhash_u128 join_words(uint64_t high, uint64_t low) {
  return (iterhash_u128)high << 64 | low;
}

ITERHASH_INLINE size_t smaller(size_t a, size_t b) {
  return a < b ? a : b;
}

ITERHASH_INLINE const void *skip_chars(const void *chars, size_t count, unsigned width) {
  return (const uint8_t *)chars + count * (width / 8);
}

ITERHASH_INLINE uint64_t char_at(const void *chars, size_t index, unsigned width) {
  if (width == 8) return ((const uint8_t *)chars)[index];
  if (width == 16) return ((const uint16_t *)chars)[index];
  return width == 32 ? ((const uint32_t *)chars)[index] : ((const uint64_t *)chars)[index];
}

ITERHASH_INLINE bool each_within(const void *chars, size_t count, uint64_t max, unsigned width) {
  for (size_t i = 0; i < count; i++)
    if (char_at(chars, i, width) > max) return false;
  return true;
}

/* `sign` is 0x80 where characters are signed bytes, and otherwise 0. */
ITERHASH_INLINE uint64_t extend_sign(uint64_t character, uint64_t sign) {
  return (character ^ sign) - sign;
}

#endif
