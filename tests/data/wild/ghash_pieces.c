// check: --as ghash --context 'digest d' --init 'start(&d, key)' --update 'feed(&d, data, size)' --final 'finish(&d, out)'
// Fault: a short piece that completes one block and starts another loses its rest.
#include <stddef.h>
#include <stdint.h>
#ifndef FAULT
#define FAULT 1
#endif

typedef unsigned __int128 u128;

static u128 load(const uint8_t *bytes, size_t size) {
  u128 value = 0;
  for (size_t i = 0; i < size && i < 16; i++) value |= (u128)bytes[i] << 8 * (15 - i);
  return value;
}

static u128 times(u128 a, u128 b) {
  u128 product = 0;
  for (; a != 0; a <<= 1, b = b >> 1 ^ (b & 1 ? (u128)0xe1 << 120 : 0))
    if (a >> 127) product ^= b;
  return product;
}

typedef struct {
  u128 h, y;
  uint8_t held[16];
  size_t count;
} digest;

void start(digest *d, const uint8_t *key) {
  *d = (digest){.h = load(key, 16)};
}

void feed(digest *d, const uint8_t *data, size_t size) {
  for (size_t i = 0; i < size; i++) {
    d->held[d->count++] = data[i];
    if (d->count < 16) continue;
    d->y = times(d->y ^ load(d->held, 16), d->h);
    d->count = 0;
    if (FAULT && size < 16) return;
  }
}

void finish(digest *d, uint8_t *out) {
  if (d->count != 0) d->y = times(d->y ^ load(d->held, d->count), d->h);
  for (int i = 0; i < 16; i++) out[i] = d->y >> 8 * (15 - i);
}
