#include "fuzz/support/memory.h"

#include <stdio.h>
#include <string.h>

_Noreturn void out_of_memory(void) {
  fputs("iterhash: out of memory\n", stderr);
  _Exit(2);
}

static void *checked(void *memory) {
  if (memory == NULL) out_of_memory();
  return memory;
}

void *allocate(size_t count, size_t size) {
  return checked(calloc(count == 0 ? 1 : count, size));
}

void *reallocate(void *memory, size_t count, size_t size) {
  return checked(reallocarray(memory, count == 0 ? 1 : count, size));
}

void *duplicate(const void *memory, size_t count, size_t size) {
  void *copy = reallocate(NULL, count, size);
  if (count != 0) memcpy(copy, memory, count * size);
  return copy;
}
