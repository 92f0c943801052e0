#include "fuzz/paper/attacks/digits.h"

#include <flint/ulong_extras.h>

size_t digits_of(uint64_t number, uint64_t max) {
  size_t digits = 0;
  for (; number != 0; digits++) take_digit(&number, max);
  return digits;
}

uint64_t capped_power(uint64_t max, uint64_t exponent) {
  uint64_t power = 1;
  for (; max != 0 && exponent > 0; exponent--)
    if (max == UINT64_MAX || __builtin_mul_overflow(power, max + 1, &power)) return UINT64_MAX;
  return power;
}

uint64_t scattering_stride(uint64_t count) {
  uint64_t stride = (uint64_t)((double_word)count * SCATTER >> 64) + 1;
  while (n_gcd(stride, count) != 1) stride--;
  return stride;
}
