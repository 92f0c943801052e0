/* Compiled for the native CPU, with XXH3 inline. */
#include "tests/bench/peers.h"

#define XXH_INLINE_ALL
#include <isa-l/crc64.h>
#include <xxhash.h>

void run_xxh3(const contender *self, size_t repeats) {
  const void *data = self->data;
  size_t size = self->count * self->width / 8;
  while (repeats-- > 0) {
    OPAQUE(data);
    OPAQUE(size);
    uint64_t hash = XXH3_64bits(data, size);
    OPAQUE(hash);
  }
}

void run_crc64(const contender *self, size_t repeats) {
  size_t size = self->count * self->width / 8;
  while (repeats-- > 0) crc64_ecma_refl(0, self->data, size);
}
