/* fnv1a-32, with the fault that -DFAULT=NAME chooses. */
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

enum { NONE, SIGNED, FNV1, ALIGNMENT, WRITES, STATE, HANGS, EXITS };

#ifndef FAULT
#define FAULT NONE
#endif

uint64_t subject_hash(const uint64_t *key, const void *chars, size_t count);

uint64_t subject_hash(const uint64_t *key, const void *chars, size_t count) {
  static uint32_t last = 2166136261U;
  (void)key;
  unsigned char *text = (unsigned char *)chars;
  uint32_t hash = FAULT == STATE ? last : 2166136261U;
  for (size_t i = 0; i < count; i = FAULT == HANGS ? (uint8_t)(i + 1) : i + 1) {
    uint32_t character = FAULT == SIGNED ? (uint32_t)(int8_t)text[i] : text[i];
    hash = FAULT == FNV1 ? hash * 16777619U ^ character : (hash ^ character) * 16777619U;
  }
  if (FAULT == ALIGNMENT && (uintptr_t)chars % 8 == 3 && count != 0) hash++;
  if (FAULT == WRITES && count != 0) text[0] = 0;
  if (FAULT == EXITS && count > 1) exit(0);
  return last = hash;
}
