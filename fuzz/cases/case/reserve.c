#include "fuzz/cases/case/reserve.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* Weak, so that one compiled copy serves programs with and without AddressSanitizer. */
__attribute__((weak)) void __asan_poison_memory_region(const volatile void *start, size_t size);

/* Pages between two unreadable ones. They are kept, since mapping costs more than most cases. */
typedef struct guard_slot {
  uint8_t *start;
  size_t size;
  bool in_use;
} guard_slot;

static guard_slot guard_slots[PLACEMENT_MAX_GUARDED];

void reserve_failed(void) {
  fputs("iterhash: out of memory\n", stderr);
  _exit(2);
}

static void grow_guard_slot(guard_slot *slot, size_t size) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  if (slot->start != NULL) munmap(slot->start - page, slot->size + 2 * page);
  slot->size = page;
  while (slot->size < size) slot->size *= 2;
  void *pages = mmap(NULL, slot->size + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) reserve_failed();
  slot->start = (uint8_t *)pages + page;
  if (mprotect(slot->start, slot->size, PROT_READ | PROT_WRITE) != 0) reserve_failed();
}

static placed_string reserve_guarded(size_t size, placement_kind kind) {
  size_t index = 0;
  while (guard_slots[index].in_use)
    if (++index == PLACEMENT_MAX_GUARDED) reserve_failed();
  guard_slot *slot = &guard_slots[index];
  if (slot->start == NULL || slot->size < size) grow_guard_slot(slot, size);
  slot->in_use = true;
  size_t offset = kind == PLACE_BEFORE_GUARD ? slot->size - size : 0;
  return (placed_string){slot->start + offset, NULL, index};
}

static placed_string reserve_on_heap(size_t size, size_t alignment) {
  /* A block of size 0 has one readable byte under ASan, so the empty string ends a larger one. */
  size_t slack = size + alignment == 0 ? 64 : alignment;
  void *block = NULL;
  if (posix_memalign(&block, 64, slack + size) != 0) reserve_failed();
  if (__asan_poison_memory_region != NULL) __asan_poison_memory_region(block, slack);
  return (placed_string){(uint8_t *)block + slack, block, 0};
}

placed_string reserve_string(size_t size, size_t alignment, placement_kind kind) {
  return kind == PLACE_ON_HEAP ? reserve_on_heap(size, alignment) : reserve_guarded(size, kind);
}

void placed_string_release(placed_string *placed) {
  if (placed->heap_block != NULL) {
    free(placed->heap_block);
  } else if (placed->start != NULL) {
    guard_slots[placed->guard_slot].in_use = false;
  }
  placed->start = placed->heap_block = NULL;
}
