/* Compiled at -O3. Sizes, shifts and fixed multipliers are constants, as they would be in use. */
#include "tests/bench/subjects.h"

#include "fuzz/support/memory.h"

__extension__ typedef unsigned __int128 u128;

/* The step may use the state `y`, the character `c`, its position `i`, and `params`. */
#define PLAIN_LOOP(name, state_type, char_type, start, step)                                       \
  static uint64_t name(const iterhash_params *params, const void *chars, size_t count) {           \
    (void)params;                                                                                  \
    state_type y = (state_type)(start);                                                            \
    for (size_t i = 0; i < count; i++) {                                                           \
      state_type c = (state_type)((const char_type *)chars)[i];                                    \
      y = (state_type)(step);                                                                      \
    }                                                                                              \
    return y;                                                                                      \
  }

static uint64_t times_x(uint64_t a, uint64_t poly, unsigned bits) {
  return (a << 1 & UINT64_MAX >> (64 - bits)) ^ (poly & (0 - (a >> (bits - 1))));
}

static uint64_t times(uint64_t a, uint64_t b, uint64_t poly, unsigned bits) {
  uint64_t product = 0;
  for (unsigned i = 0; i < bits; i++, a = times_x(a, poly, bits)) product ^= a & (0 - (b >> i & 1));
  return product;
}

/* y * x^8, over GF(2^8). */
static uint64_t shift_tower(uint64_t y, uint64_t poly) {
  for (int round = 0; round < 8; round++) {
    uint64_t leading = y >> 56;
    y <<= 8;
    for (unsigned i = 0; i < 64; i += 8) y ^= times(poly >> i & 0xff, leading, 0x1b, 8) << i;
  }
  return y;
}

static uint64_t modulo_2_61_less_1(u128 value) {
  const uint64_t p = (UINT64_C(1) << 61) - 1;
  uint64_t sum = ((uint64_t)value & p) + (uint64_t)(value >> 61);
  return sum >= p ? sum - p : sum;
}

PLAIN_LOOP(cwpoly_64, uint64_t, uint64_t, 1, times(params->t, y, 0x1b, 64) ^ c)
PLAIN_LOOP(cwpoly_64_bytes, uint64_t, uint8_t, 1, times(params->t, y, 0x1b, 64) ^ c)
PLAIN_LOOP(cwpoly_32, uint32_t, uint32_t, 1, times(params->t, y, 0x8d, 32) ^ c)
PLAIN_LOOP(cwpoly_p61, uint64_t, uint32_t, 1, modulo_2_61_less_1((u128)params->t *y + c))
PLAIN_LOOP(cwpoly_p61_bytes, uint64_t, uint8_t, 1, modulo_2_61_less_1((u128)params->t *y + c))
PLAIN_LOOP(cwpoly_prime, uint64_t, uint64_t, 1, ((u128)params->t * y + c) % params->p)
PLAIN_LOOP(multilinear_64, uint64_t, uint64_t, params->table[0],
           y ^ times(params->table[i + 1], c, 0x1b, 64))
PLAIN_LOOP(multilinear_p61, uint64_t, uint32_t, params->table[0],
           modulo_2_61_less_1((u128)params->table[i + 1] * c + y))
PLAIN_LOOP(zobrist, uint64_t, uint8_t, 0, y ^ params->table[i * 256 + c])
PLAIN_LOOP(tabulated, uint64_t, uint8_t, params->init, times_x(y, 0x1b, 64) ^ params->table[c])
PLAIN_LOOP(shift_tabulated, uint64_t, uint8_t, params->init, (y << 1 | y >> 63) ^ params->table[c])
PLAIN_LOOP(division, uint64_t, uint64_t, 1, times(params->poly, y, params->poly, 64) ^ c)
PLAIN_LOOP(shoup, uint64_t, uint64_t, 1, shift_tower(y, params->poly) ^ c)
PLAIN_LOOP(pearson, uint64_t, uint8_t, params->init, params->table[y ^ c])
PLAIN_LOOP(cdb, uint32_t, uint8_t, 5381, ((y << 5) + y) ^ c)
PLAIN_LOOP(fnv1_32, uint32_t, uint8_t, 0x811c9dc5, y * 0x01000193 ^ c)
PLAIN_LOOP(fnv1a_64, uint64_t, uint8_t, 0xcbf29ce484222325, (y ^ c) * 0x100000001b3)
PLAIN_LOOP(sax, uint32_t, uint8_t, params->init, y ^ ((y << 5) + (y >> 2) + c))
PLAIN_LOOP(sxx, uint32_t, uint8_t, params->init, y ^ (y << 5) ^ (y >> 2) ^ c)
PLAIN_LOOP(java, uint32_t, uint8_t, 0, 31 * y + c)
PLAIN_LOOP(java_utf16, uint32_t, uint16_t, 0, 31 * y + c)
PLAIN_LOOP(djb2, uint32_t, uint8_t, 5381, 33 * y + c)
PLAIN_LOOP(djb2_signed, uint32_t, int8_t, 5381, 33 * y + c)
PLAIN_LOOP(power_of_two_64, uint64_t, uint8_t, params->init, params->mul *y + c)
PLAIN_LOOP(counter, uint64_t, uint8_t, 0, ((void)c, y == 0xffff ? 0x10000 - params->period : y + 1))

static uint64_t cwpoly_zeta(const iterhash_params *params, const void *chars, size_t count) {
  return times(params->t, cwpoly_64(params, chars, count), 0x1b, 64) ^ params->zeta;
}

#define P61 "p=0x1fffffffffffffff"
#define NO_GOALS                                                                                   \
  { .plain = 0 }
#define SERIAL_GOALS                                                                               \
  { .plain = 1, .batch = 4 }

static const subject subjects[] = {
    {"cwpoly-64", "cwpoly:bits=64", 64, cwpoly_64, {.xxh3 = 1, .crc64 = 1, .short_xxh3 = 1 / 1.5}},
    {"cwpoly-64-bytes", "cwpoly:bits=64", 8, cwpoly_64_bytes, NO_GOALS},
    {"cwpoly-32", "cwpoly:bits=32", 32, cwpoly_32, NO_GOALS},
    {"cwpoly-p61", "cwpoly:" P61, 32, cwpoly_p61, {.xxh3 = 0.4}},
    {"cwpoly-p61-bytes", "cwpoly:" P61, 8, cwpoly_p61_bytes, NO_GOALS},
    {"cwpoly-p64", "cwpoly:p=0xffffffff00000001", 64, cwpoly_prime, NO_GOALS},
    {"cwpoly-zeta", "cwpoly-zeta:bits=64", 64, cwpoly_zeta, NO_GOALS},
    {"multilinear-64", "multilinear:bits=64,length=0x200000", 64, multilinear_64, {.xxh3 = 0.6}},
    {"multilinear-p61", "multilinear:" P61 ",length=0x400000", 32, multilinear_p61, NO_GOALS},
    {"zobrist", "zobrist:bits=64,length=0x10000", 8, zobrist, NO_GOALS},
    {"tabulated", "tabulated:bits=64", 8, tabulated, {.plain = 10}},
    {"shift-tabulated", "shift-tabulated:bits=64", 8, shift_tabulated, {.plain = 10}},
    {"division", "division:bits=64", 64, division, {.crc64 = 1}},
    {"shoup", "shoup:bits=64,k=8", 64, shoup, NO_GOALS},
    {"pearson", "pearson:bits=8", 8, pearson, SERIAL_GOALS},
    {"generalized-pearson", "generalized-pearson:bits=8", 8, pearson, SERIAL_GOALS},
    {"cdb", "cdb", 8, cdb, SERIAL_GOALS},
    {"fnv1-32", "fnv1-32", 8, fnv1_32, SERIAL_GOALS},
    {"fnv1a-64", "fnv1a-64", 8, fnv1a_64, SERIAL_GOALS},
    {"sax", "sax:bits=32", 8, sax, SERIAL_GOALS},
    {"sxx", "sxx:bits=32", 8, sxx, SERIAL_GOALS},
    {"java", "java", 8, java, {.plain = 30}},
    {"java-utf16", "java", 16, java_utf16, NO_GOALS},
    {"djb2", "djb2", 8, djb2, {.plain = 30}},
    {"djb2-signed", "djb2:signed=1", 8, djb2_signed, {.plain = 30}},
    {"power-of-two-64", "power-of-two:bits=64", 8, power_of_two_64, NO_GOALS},
    {"cyclic-counter", "cyclic-counter:bits=16", 8, counter, NO_GOALS},
};

const subject *subject_at(size_t index) {
  return index < COUNT_OF(subjects) ? &subjects[index] : NULL;
}
