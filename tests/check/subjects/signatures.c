/* Correct functions in the shapes that people write, with a main() and a name of the harness's. */
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#ifndef MULTIPLIER
#define MULTIPLIER 33
#endif

void *allocate(size_t size);
int32_t java(uint8_t length, const uint16_t *text);
uint32_t seeded(const char *text, uint32_t seed);
uint32_t mulmod(uint32_t a, uint32_t b, uint32_t p);
double average(const char *text);

void *allocate(size_t size) {
  return malloc(size);
}

static uint32_t djb2(const char *text, int length) {
  uint32_t hash = 5381;
  for (int i = 0; i < length; i++) hash = hash * MULTIPLIER + (unsigned char)text[i];
  return hash;
}

/* Overflows a signed int, as a port from Java does, and leaks. */
int32_t java(uint8_t length, const uint16_t *text) {
  static void *volatile lost;
  lost = allocate(8);
  int32_t hash = lost == NULL;
  for (uint8_t i = 0; i < length; i++) hash = hash * 31 + text[i];
  return hash;
}

uint32_t seeded(const char *text, uint32_t seed) {
  for (; *text != '\0'; text++) seed = seed * MULTIPLIER + (unsigned char)*text;
  return seed;
}

uint32_t mulmod(uint32_t a, uint32_t b, uint32_t p) {
  return (uint32_t)((uint64_t)a * b % p);
}

double average(const char *text) {
  return text[0];
}

int main(void) {
  return (int)djb2("", 0);
}
