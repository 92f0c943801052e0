// check: --as poly1305 --call 'mac(out, data, size, key)'
// Fault: a sum from p to 2^130 - 1 is left unreduced.
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#ifndef FAULT
#define FAULT 1
#endif

typedef unsigned __int128 u128;
typedef struct {
  u128 low;
  uint64_t top;
} number;

static u128 load(const uint8_t *bytes, size_t size) {
  u128 value = 0;
  memcpy(&value, bytes, size);
  return value;
}

static number add(number a, number b) {
  return (number){a.low + b.low, a.top + b.top + (a.low + b.low < a.low)};
}

static number block(const uint8_t *bytes, size_t size) {
  return size >= 16 ? (number){load(bytes, 16), 1}
                    : (number){load(bytes, size) | (u128)1 << 8 * size, 0};
}

// Partly reduced: the top word stays below 5.
static number times(number h, u128 r) {
  uint64_t h0 = h.low, h1 = h.low >> 64, r0 = r, r1 = r >> 64, wrapped = r1 / 4 * 5;
  u128 first = (u128)h0 * r0 + (u128)h1 * wrapped;
  u128 second = (u128)h0 * r1 + (u128)h1 * r0 + (u128)h.top * wrapped + (first >> 64);
  uint64_t top = h.top * r0 + (uint64_t)(second >> 64);
  number folded =
      add((number){second << 64 | (uint64_t)first, top % 4}, (number){(u128)(top / 4) * 5, 0});
  return folded;
}

static void finish(number h, const uint8_t *key, uint8_t *out) {
  number past = add(h, (number){5, 0});
  u128 tag = ((FAULT ? h.top : past.top) >= 4 ? past.low : h.low) + load(key + 16, 16);
  memcpy(out, &tag, 16);
}

static u128 clamp(const uint8_t *key) {
  return load(key, 16) & ((u128)0x0ffffffc0ffffffc << 64 | 0x0ffffffc0fffffff);
}

void mac(uint8_t *out, const uint8_t *data, size_t size, const uint8_t *key) {
  number h = {0, 0};
  for (size_t i = 0; i < size; i += 16) h = times(add(h, block(data + i, size - i)), clamp(key));
  finish(h, key, out);
}
