#include "fuzz/cases/case/placement.h"

/* Unchecked, because this loop would otherwise cost more than the kernels under test. */
__attribute__((no_sanitize("address", "undefined"))) void
store_chars(void *start, const uint64_t *chars, size_t count, uint32_t width) {
  if (width == 8) {
    for (size_t i = 0; i < count; i++) ((uint8_t *)start)[i] = (uint8_t)chars[i];
  } else if (width == 16) {
    for (size_t i = 0; i < count; i++) ((uint16_t *)start)[i] = (uint16_t)chars[i];
  } else if (width == 32) {
    for (size_t i = 0; i < count; i++) ((uint32_t *)start)[i] = (uint32_t)chars[i];
  } else {
    for (size_t i = 0; i < count; i++) ((uint64_t *)start)[i] = chars[i];
  }
}

placed_string place_string(const uint64_t *chars, size_t count, uint32_t width, uint32_t alignment,
                           placement_kind kind) {
  placed_string placed = reserve_string(count * (width / 8), alignment, kind);
  store_chars(placed.start, chars, count, width);
  return placed;
}
