/* Copies of strings, put where a read outside them is caught. */
#ifndef FUZZ_CASES_CASE_PLACEMENT_H
#define FUZZ_CASES_CASE_PLACEMENT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum placement_kind {
  PLACE_ON_HEAP,      /* of exact size and at the given alignment, for the sanitizers */
  PLACE_BEFORE_GUARD, /* ending at an unreadable page: sanitizers miss masked vector loads */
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

/* Stores each character in `width` bits. `alignment` is the address modulo 64, on the heap only. */
placed_string place_string(const uint64_t *chars, size_t count, uint32_t width, uint32_t alignment,
                           placement_kind kind);
void placed_string_release(placed_string *placed);

/* Whether it still holds these characters. */
bool placed_string_equals(const placed_string *placed, const uint64_t *chars, size_t count,
                          uint32_t width);

#endif
