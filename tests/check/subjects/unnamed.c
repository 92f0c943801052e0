/* Correct functions of many families, whose spec `check` must work out. */
#include <stddef.h>
#include <stdint.h>

#define EACH_BYTE for (const uint8_t *at = data; at < data + size; at++)

static uint64_t entry(uint64_t c) {
  c = (c + 1) * UINT64_C(0x9e3779b97f4a7c15);
  return c ^ c >> 29;
}

uint32_t signed_fnv(const uint8_t *data, size_t size) {
  uint32_t y = 2166136261U;
  EACH_BYTE y = (y ^ (uint32_t)(int8_t)*at) * 16777619U;
  return y;
}

uint64_t own_fnv1(const uint8_t *data, size_t size) {
  uint64_t y = 77;
  EACH_BYTE y = y * UINT64_C(0x2545f4914f6cdd1d) ^ *at;
  return y;
}

uint32_t bernstein(const uint8_t *data, size_t size) {
  uint32_t y = 7;
  EACH_BYTE y = ((y << 7) + y) ^ *at;
  return y;
}

uint32_t sax(const uint8_t *data, size_t size) {
  uint32_t y = 1315423911;
  EACH_BYTE y ^= (y << 5) + (y >> 2) + *at;
  return y;
}

uint64_t contest(const uint8_t *data, size_t size) {
  uint64_t y = 0;
  EACH_BYTE y = (y * 131 + *at + 1000000007 - 96) % 1000000007;
  return y;
}

uint64_t ascending(const uint8_t *data, size_t size) {
  const uint64_t modulus = 1000000000;
  uint64_t y = 5, power = 1;
  EACH_BYTE y = (y + *at * power) % modulus, power = power * 263 % modulus;
  return y;
}

uint64_t times_131(const uint8_t *data, size_t size) {
  uint64_t y = 0;
  EACH_BYTE y = y * 131 + *at;
  return y;
}

uint32_t two_sums(const uint8_t *data, size_t size) {
  uint32_t a = 1, b = 0;
  EACH_BYTE a = (a + *at) % 65536, b = (b + a) % 65536;
  return b << 16 | a;
}

uint32_t crc_13(const uint8_t *data, size_t size) {
  uint32_t y = 0x123;
  EACH_BYTE for (int bit = 7; bit >= 0; bit--) y =
      (y << 1 & 0x1fff) ^ ((y >> 12 ^ *at >> bit) & 1 ? 0x0a5b : 0);
  return y ^ 0x1f0;
}

uint32_t crc32_from_5(const uint8_t *data, size_t size) {
  uint32_t y = 5;
  EACH_BYTE {
    y ^= *at;
    for (int bit = 0; bit < 8; bit++) y = y >> 1 ^ (y & 1 ? 0xedb88320 : 0);
  }
  return ~y;
}

uint64_t gear(const uint8_t *data, size_t size) {
  uint64_t y = 0;
  EACH_BYTE y = 2 * y + entry(*at);
  return y;
}

uint32_t buzhash(const uint8_t *data, size_t size) {
  uint32_t y = 9;
  EACH_BYTE y = (y << 1 | y >> 31) ^ (uint32_t)entry(*at);
  return y;
}

uint8_t pearson(const uint8_t *data, size_t size) {
  uint8_t y = 3;
  EACH_BYTE y ^= *at, y = (uint8_t)(y * (2 * y + 1) + 17);
  return y;
}

int32_t of_shorts(const int16_t *data, size_t size) {
  uint32_t y = 1;
  for (size_t i = 0; i < size; i++) y = 31 * y + (uint32_t)data[i];
  return (int32_t)y;
}

/* In no family. */
uint32_t one_at_a_time(const uint8_t *data, size_t size) {
  uint32_t y = 0;
  EACH_BYTE y += *at, y += y << 10, y ^= y >> 6;
  return y;
}

/* Java's, but wrong on long strings. */
uint32_t mostly_java(const uint8_t *data, size_t size) {
  uint32_t y = 0;
  EACH_BYTE y = 31 * y + *at;
  return y + (size > 500);
}
