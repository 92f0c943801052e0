/* The range check of characters, for every width at once. */
#ifndef CORE_KERNELS_SHARED_WITHIN_H
#define CORE_KERNELS_SHARED_WITHIN_H

#include "core/kernels/shared/vectors.h"

/* A character exceeds `max` exactly if adding the complement of `max` carries out of its top bit.
 * The top bits are added apart, so that no carry reaches the next character. */
KERNEL_TARGET static bool within(const void *chars, size_t count, uint64_t max, unsigned width) {
  static const uint64_t lowest_bits[WIDTH_COUNT] = {0x0101010101010101, 0x0001000100010001,
                                                    0x0000000100000001, 1};
  VERIFY(max <= low_mask(width));
  size_t size = count * (width / 8);
  if (size < VECTOR_BYTES) return each_within(chars, count, max, width);
  uint64_t ones = lowest_bits[width_index(width)], top_bits = ones << (width - 1);
  words complement = broadcast(~(max * ones)), carries = {0};
  /* The last vector overlaps the one before. */
  for (size_t offset = 0; offset < size; offset += VECTOR_BYTES) {
    words packed = load_words((const uint8_t *)chars + smaller(offset, size - VECTOR_BYTES));
    words lower_sum = (packed & ~top_bits) + (complement & ~top_bits);
    carries |= (packed & complement) | (lower_sum & (packed | complement));
  }
  return sum_words((carries & top_bits) >> 7) == 0; /* shifted, so that it cannot wrap */
}

#endif
