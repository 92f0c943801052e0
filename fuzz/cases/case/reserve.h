/* Room for a string, where a read outside it is caught. It needs libc alone, and is also C++. */
#ifndef FUZZ_CASES_CASE_RESERVE_H
#define FUZZ_CASES_CASE_RESERVE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum placement_kind {
  PLACE_ON_HEAP,      /* of exact size and at the given alignment, for the sanitizers */
  PLACE_BEFORE_GUARD, /* ending at an unreadable page: sanitizers miss assembly and masked loads */
  PLACE_AFTER_GUARD,  /* starting at one */
  PLACEMENT_COUNT
} placement_kind;

/* The most strings that can lie against guard pages at one time. Not for use by several threads. */
#define PLACEMENT_MAX_GUARDED 128

typedef struct placed_string {
  void *start; /* never NULL, even for the empty string */
  void *heap_block;
  size_t guard_slot;
} placed_string;

/* `size` bytes. On the heap, they start `alignment` bytes past a multiple of 64. */
placed_string reserve_string(size_t size, size_t alignment, placement_kind kind);
void placed_string_release(placed_string *placed);

/* Says so, and exits with 2. */
__attribute__((noreturn)) void reserve_failed(void);

#endif
