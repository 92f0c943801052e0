#include "fuzz/cases/case/placement.h"

#include <sys/mman.h>
#include <unistd.h>

#include "fuzz/support/memory.h"

/* Weak, so that one compiled copy serves programs with and without AddressSanitizer. */
__attribute__((weak)) void __asan_poison_memory_region(const volatile void *start, size_t size);

/* Pages between two unreadable ones. They are kept, since mapping costs more than most cases. */
typedef struct guard_slot {
  uint8_t *start;
  size_t size;
  bool in_use;
} guard_slot;

static guard_slot slots[PLACEMENT_MAX_GUARDED];

static void grow_slot(guard_slot *slot, size_t size) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  if (slot->start != NULL) munmap(slot->start - page, slot->size + 2 * page);
  slot->size = page;
  while (slot->size < size) slot->size *= 2;
  uint8_t *pages = mmap(NULL, slot->size + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED || mprotect(pages + page, slot->size, PROT_READ | PROT_WRITE) != 0)
    out_of_memory();
  slot->start = pages + page;
}

static placed_string reserve_guarded(size_t size, placement_kind kind) {
  size_t index = 0;
  while (slots[index].in_use)
    if (++index == PLACEMENT_MAX_GUARDED) out_of_memory();
  guard_slot *slot = &slots[index];
  if (slot->start == NULL || slot->size < size) grow_slot(slot, size);
  slot->in_use = true;
  size_t offset = kind == PLACE_BEFORE_GUARD ? slot->size - size : 0;
  return (placed_string){.start = slot->start + offset, .guard_slot = index};
}

static placed_string reserve_on_heap(size_t size, uint32_t alignment) {
  /* A block of size 0 has one readable byte under ASan, so the empty string ends a larger one. */
  size_t slack = size + alignment == 0 ? 64 : alignment;
  void *block = NULL;
  if (posix_memalign(&block, 64, slack + size) != 0) out_of_memory();
  if (__asan_poison_memory_region != NULL) __asan_poison_memory_region(block, slack);
  return (placed_string){.start = (uint8_t *)block + slack, .heap_block = block};
}

/* Unchecked, because this loop would otherwise cost more than the kernels under test. */
__attribute__((no_sanitize("address", "undefined"))) static void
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
  size_t size = count * (width / 8);
  placed_string placed =
      kind == PLACE_ON_HEAP ? reserve_on_heap(size, alignment) : reserve_guarded(size, kind);
  store_chars(placed.start, chars, count, width);
  return placed;
}

void placed_string_release(placed_string *placed) {
  if (placed->heap_block != NULL) {
    free(placed->heap_block);
  } else if (placed->start != NULL) {
    slots[placed->guard_slot].in_use = false;
  }
  *placed = (placed_string){0};
}

bool placed_string_equals(const placed_string *placed, const uint64_t *chars, size_t count,
                          uint32_t width) {
  const void *start = placed->start;
  for (size_t i = 0; i < count; i++) {
    uint64_t stored = width == 8    ? ((const uint8_t *)start)[i]
                      : width == 16 ? ((const uint16_t *)start)[i]
                      : width == 32 ? ((const uint32_t *)start)[i]
                                    : ((const uint64_t *)start)[i];
    if (stored != chars[i]) return false;
  }
  return true;
}
