// check: --as shift-tabulated:bits=64,init=0 --roll 'roll(key, hash, leaving, entering, window)'
// Fault: the leaving character's rotation is taken modulo 32.
#include <stddef.h>
#include <stdint.h>
#ifndef FAULT
#define FAULT 1
#endif

static uint64_t rotate(uint64_t x, size_t by) {
  return x << by % 64 | x >> -by % 64;
}

uint64_t roll(const uint64_t *table, uint64_t hash, uint8_t leaving, uint8_t entering,
              size_t window) {
  return rotate(hash, 1) ^ rotate(table[leaving], FAULT ? window % 32 : window) ^ table[entering];
}
