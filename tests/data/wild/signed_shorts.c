// check: --as java:signed=16 --width 16 --symbol hash
// Fault: negative elements of the tail are read as unsigned.
#include <stddef.h>
#include <stdint.h>
#ifndef FAULT
#define FAULT 1
#endif

uint32_t hash(const int16_t *data, size_t size) {
  uint32_t h = 0;
  for (size_t i = 0; i < size; i++)
    h = 31 * h + (FAULT && i >= size / 8 * 8 ? (uint16_t)data[i] : data[i]);
  return h;
}
