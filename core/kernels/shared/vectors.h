/* Vectors for the code that kernels share. A kernel includes that code after it has defined
 * VECTOR_BYTES, and KERNEL_TARGET as the attribute that enables its instructions. */
#ifndef CORE_KERNELS_SHARED_VECTORS_H
#define CORE_KERNELS_SHARED_VECTORS_H

#include <string.h>

#include "core/kernels/portable/portable.h"

#define VECTOR_INLINE KERNEL_TARGET ITERHASH_INLINE
#define VECTOR_OF(type, lanes) type __attribute__((vector_size(sizeof(type) * (lanes))))

#define EVERY_BYTE UINT64_C(0x0101010101010101)

enum {
  PAIR_LANES = VECTOR_BYTES / 16,
  WORD_LANES = VECTOR_BYTES / 8,
  HALF_LANES = VECTOR_BYTES / 4
};

/* For __builtin_shufflevector: every second word of two vectors. */
#if VECTOR_BYTES == 64
#define EVEN_WORDS(from)                                                                           \
  (from), (from) + 2, (from) + 4, (from) + 6, (from) + 8, (from) + 10, (from) + 12, (from) + 14
#elif VECTOR_BYTES == 32
#define EVEN_WORDS(from) (from), (from) + 2, (from) + 4, (from) + 6
#else
#define EVEN_WORDS(from) (from), (from) + 2
#endif

typedef VECTOR_OF(uint64_t, WORD_LANES) words;
typedef VECTOR_OF(uint32_t, HALF_LANES) halves;
typedef VECTOR_OF(uint64_t, 2) word_pair;

VECTOR_INLINE words load_words(const void *memory) {
  words loaded;
  memcpy(&loaded, memory, sizeof loaded);
  return loaded;
}

VECTOR_INLINE words broadcast(uint64_t word) {
  return (words){0} + word;
}

VECTOR_INLINE word_pair load_pair(const void *memory) {
  word_pair loaded;
  memcpy(&loaded, memory, sizeof loaded);
  return loaded;
}

VECTOR_INLINE words broadcast_pair(word_pair pair) {
  words all = {0};
  ITERHASH_UNROLL
  for (int lane = 0; lane < WORD_LANES; lane++) all[lane] = pair[lane % 2];
  return all;
}

#define RETURN_WIDENED(wide_vector, lanes, narrow_type, memory)                                    \
  do {                                                                                             \
    VECTOR_OF(narrow_type, lanes) narrow;                                                          \
    memcpy(&narrow, memory, sizeof narrow);                                                        \
    return __builtin_convertvector(narrow, wide_vector);                                           \
  } while (0)

/* WORD_LANES characters, one in each word. */
VECTOR_INLINE words load_chars(const void *chars, unsigned width) {
  if (width == 8) RETURN_WIDENED(words, WORD_LANES, uint8_t, chars);
  if (width == 16) RETURN_WIDENED(words, WORD_LANES, uint16_t, chars);
  if (width == 32) RETURN_WIDENED(words, WORD_LANES, uint32_t, chars);
  return load_words(chars);
}

/* HALF_LANES characters, each modulo 2^32. */
VECTOR_INLINE halves load_chars_as_halves(const void *chars, unsigned width) {
  if (width == 8) RETURN_WIDENED(halves, HALF_LANES, uint8_t, chars);
  if (width == 16) RETURN_WIDENED(halves, HALF_LANES, uint16_t, chars);
  if (width == 64) RETURN_WIDENED(halves, HALF_LANES, uint64_t, chars);
  return (halves)load_words(chars);
}

/* Modulo 2^64. */
VECTOR_INLINE uint64_t sum_words(words vector) {
  word_pair pairs[WORD_LANES / 2], sum = {0};
  memcpy(pairs, &vector, sizeof pairs);
  ITERHASH_UNROLL
  for (int i = 0; i < WORD_LANES / 2; i++) sum += pairs[i];
  return sum[0] + sum[1];
}

VECTOR_INLINE word_pair xor_pairs(words vector) {
  word_pair pairs[WORD_LANES / 2], sum = {0};
  memcpy(pairs, &vector, sizeof pairs);
  ITERHASH_UNROLL
  for (int i = 0; i < WORD_LANES / 2; i++) sum ^= pairs[i];
  return sum;
}

#endif
