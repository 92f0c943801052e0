/* Allocation that never returns NULL: without memory, the program says so and exits with 2. */
#ifndef FUZZ_SUPPORT_MEMORY_H
#define FUZZ_SUPPORT_MEMORY_H

#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Declares a pointer that is freed when it leaves its scope. */
#define AUTO_FREE __attribute__((cleanup(free_pointer_at)))

static inline void free_pointer_at(void *address) {
  free(*(void **)address);
}

_Noreturn void out_of_memory(void);

/* Zeroed. */
__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size);
__attribute__((returns_nonnull)) void *reallocate(void *memory, size_t count, size_t size);
__attribute__((returns_nonnull)) void *duplicate(const void *memory, size_t count, size_t size);

#endif
