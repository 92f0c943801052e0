// check: --as java --symbol hash
// Correct: a function that is never called needs a symbol from another file.
#include <stddef.h>
#include <stdint.h>

void elsewhere(void);
void neighbour(void) {
  elsewhere();
}

uint32_t hash(const uint8_t *data, size_t size) {
  uint32_t h = 0;
  for (size_t i = 0; i < size; i++) h = 31 * h + data[i];
  return h;
}
