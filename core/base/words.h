/* Words and characters. A `width` is 8, 16, 32 or 64, and a constant wherever speed matters. */
#ifndef CORE_BASE_WORDS_H
#define CORE_BASE_WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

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

/* Between this CPU's order of bytes and the little-endian one. */
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define LITTLE_ENDIAN_WORD(word) (word)
#else
#define LITTLE_ENDIAN_WORD(word) __builtin_bswap64(word)
#endif

/* The little-endian word in 0 to 8 bytes. */
ITERHASH_INLINE uint64_t load_little(const uint8_t *bytes, size_t size) {
  uint64_t word = 0;
  if (size < sizeof word) {
    for (size_t i = 0; i < size; i++) word |= (uint64_t)bytes[i] << 8 * i;
    return word;
  }
  memcpy(&word, bytes, sizeof word);
  return LITTLE_ENDIAN_WORD(word);
}

ITERHASH_INLINE iterhash_u128 load_block(const uint8_t bytes[16]) {
  return join_words(load_little(bytes + 8, 8), load_little(bytes, 8));
}

ITERHASH_INLINE void store_block(iterhash_u128 value, uint8_t bytes[16]) {
  uint64_t words[2] = {LITTLE_ENDIAN_WORD((uint64_t)value), LITTLE_ENDIAN_WORD(high_word(value))};
  memcpy(bytes, words, sizeof words);
}

ITERHASH_INLINE iterhash_u128 reverse_block(iterhash_u128 value) {
  return join_words(__builtin_bswap64((uint64_t)value), __builtin_bswap64(high_word(value)));
}

ITERHASH_INLINE uint64_t reverse_bits(uint64_t word) {
  word = __builtin_bswap64(word);
  word = (word & 0x0f0f0f0f0f0f0f0f) << 4 | (word >> 4 & 0x0f0f0f0f0f0f0f0f);
  word = (word & 0x3333333333333333) << 2 | (word >> 2 & 0x3333333333333333);
  return (word & 0x5555555555555555) << 1 | (word >> 1 & 0x5555555555555555);
}

/* low + top * 2^128 */
typedef struct iterhash_sum {
  iterhash_u128 low;
  uint64_t top;
} iterhash_sum;

/* Between functions, a digest's state goes as words, lowest first. Copied as a struct, it would be
 * stored and loaded in pieces of different sizes, which stalls the CPU. */
ITERHASH_INLINE iterhash_sum load_sum(const uint64_t words[3]) {
  return (iterhash_sum){join_words(words[1], words[0]), words[2]};
}

ITERHASH_INLINE void store_sum(iterhash_sum sum, uint64_t words[3]) {
  words[0] = (uint64_t)sum.low;
  words[1] = high_word(sum.low);
  words[2] = sum.top;
}

ITERHASH_INLINE void sum_add(iterhash_sum *sum, iterhash_u128 term) {
#ifdef __clang_analyzer__ /* that of clang 21 crashes on the builtin with 128 bits */
  sum->low += term;
  sum->top += sum->low < term;
#else
  sum->top += __builtin_add_overflow(sum->low, term, &sum->low);
#endif
}

/* `sign` is the sign bit of a signed character, and otherwise 0. */
ITERHASH_INLINE uint64_t extend_sign(uint64_t character, uint64_t sign) {
  return (character ^ sign) - sign;
}

#endif
