// check: --as java --symbol hash --cc gcc
// Fault: it depends on the order in which arguments are evaluated, and gcc's differs from clang's.
#include <stddef.h>
#include <stdint.h>
#ifndef FAULT
#define FAULT 1
#endif

static uint32_t two(uint32_t h, uint32_t a, uint32_t b) {
  return (h * 31 + a) * 31 + b;
}
static uint32_t next(const uint8_t **data) {
  return *(*data)++;
}

uint32_t hash(const uint8_t *data, size_t size) {
  uint32_t h = 0;
  for (; size >= 2; size -= 2)
    h = FAULT ? two(h, next(&data), next(&data)) : (data += 2, two(h, data[-2], data[-1]));
  return size != 0 ? h * 31 + *data : h;
}
