/* The range check of characters, for every width at once. */
#ifndef CORE_KERNELS_SHARED_WITHIN_H
#define CORE_KERNELS_SHARED_WITHIN_H

#include "core/kernels/shared/vectors.h"

/* The top bit of each character's place tells whether adding `addends` carries out of it. Top bits
 * are added apart, so that no carry reaches the next character. */
VECTOR_INLINE words carries_out(words packed, words addends, uint64_t top_bits) {
  words lower_sum = (packed & ~top_bits) + (addends & ~top_bits);
  return (packed & addends) | (lower_sum & (packed | addends));
}

/* A character exceeds `max` exactly if adding the complement of `max` carries. */
KERNEL_TARGET static bool within(const void *chars, size_t count, uint64_t max, unsigned width) {
  static const uint64_t lowest_bits[WIDTH_COUNT] = {0x0101010101010101, 0x0001000100010001,
                                                    0x0000000100000001, 1};
  VERIFY(max <= low_mask(width));
  size_t size = count * (width / 8);
  if (size < VECTOR_BYTES) return each_within(chars, count, max, width);
  uint64_t ones = lowest_bits[width_index(width)], top_bits = ones << (width - 1);
  words complement = broadcast(~(max * ones));
  /* The last vector may overlap the one before. */
  const uint8_t *next = chars, *last = next + size - VECTOR_BYTES;
  words carries = carries_out(load_words(last), complement, top_bits);
  for (; next < last; next += VECTOR_BYTES)
    carries |= carries_out(load_words(next), complement, top_bits);
  return sum_words((carries & top_bits) >> 7) == 0; /* shifted, so that it cannot wrap */
}

#endif
