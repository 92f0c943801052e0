/* Compiled at -O3. Sizes, shifts and fixed multipliers are constants, as they would be in use. */
#include "tests/bench/subjects.h"

#include <string.h>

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

PLAIN_LOOP(karp_rabin_p30, uint64_t, uint8_t, 0, (params->t * y + c + params->offset) % 1000000007)
PLAIN_LOOP(cwpoly_p30, uint64_t, uint8_t, 1, (params->t * y + c) % 1000000007)
PLAIN_LOOP(karp_rabin_p61, uint64_t, uint32_t, 0, modulo_2_61_less_1((u128)params->t *y + c))
PLAIN_LOOP(php, uint64_t, int8_t, 5381, 33 * y + c)

static uint64_t karp_rabin_ascending(const iterhash_params *params, const void *chars,
                                     size_t count) {
  uint64_t y = 0, power = 1;
  for (size_t i = 0; i < count; i++, power = power * params->t % 1000000007)
    y = (y + power * (((const uint8_t *)chars)[i] + params->offset)) % 1000000007;
  return y;
}

#define SUMS_LOOP(name, char_type, half, mod)                                                      \
  static uint64_t name(const iterhash_params *params, const void *chars, size_t count) {           \
    uint64_t a = params->init, b = 0;                                                              \
    for (size_t i = 0; i < count; i++) {                                                           \
      a = (a + ((const char_type *)chars)[i]) % (mod);                                             \
      b = (b + a) % (mod);                                                                         \
    }                                                                                              \
    return b << (half) | a;                                                                        \
  }
SUMS_LOOP(adler, uint8_t, 16, 65521)
SUMS_LOOP(fletcher_32, uint16_t, 16, 0xffff)
SUMS_LOOP(fletcher_64, uint32_t, 32, 0xffffffff)

static uint64_t crc(const iterhash_params *params, const void *chars, size_t count) {
  uint64_t y = params->init, reversed = 0;
  for (size_t i = 0; i < 8 * count; i++) {
    uint64_t bit = ((const uint8_t *)chars)[i / 8] >> (params->refin != 0 ? i % 8 : 7 - i % 8) & 1;
    y = times_x(y ^ bit << (params->bits - 1), params->poly, params->bits);
  }
  for (uint32_t i = 0; i < params->bits; i++) reversed = reversed << 1 | (y >> i & 1);
  return (params->refout != 0 ? reversed : y) ^ params->xorout;
}

static uint64_t cwpoly_zeta(const iterhash_params *params, const void *chars, size_t count) {
  return times(params->t, cwpoly_64(params, chars, count), 0x1b, 64) ^ params->zeta;
}

#define P61 "p=0x1fffffffffffffff"
// clang-format off
#define NO_GOALS {.plain = 0}
#define SERIAL_GOALS {.plain = 1, .batch = 4}
#define CRC(name) \
  {name, name, 8, crc, {.crc64 = 1, .rival = "ISA-L", .rival_spec = "crc32", .of_rival = 1}}
#define AS_FAST_AS(other) {.rival = (other), .of_rival = 1}
// clang-format on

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
    {"php", "php", 8, php, NO_GOALS},
    CRC("crc-5/usb"),
    CRC("crc-12/umts"),
    CRC("crc-16/xmodem"),
    CRC("crc32"),
    CRC("crc-64/we"),
    CRC("crc-64/xz"),
    {"adler32",
     "adler32",
     8,
     adler,
     {.rival = "libdeflate", .rival_spec = "adler32", .of_rival = 1}},
    {"fletcher32", "fletcher32", 16, fletcher_32, NO_GOALS},
    {"fletcher64", "fletcher64", 32, fletcher_64, NO_GOALS},
    {"cwpoly-p30", "cwpoly:p=1e9+7", 8, cwpoly_p30, NO_GOALS},
    {"karp-rabin-p30", "karp-rabin:mod=1e9+7,offset=-96", 8, karp_rabin_p30,
     AS_FAST_AS("cwpoly-p30")},
    {"karp-rabin-ascending", "karp-rabin:mod=1e9+7,offset=-96,ascending=1", 8, karp_rabin_ascending,
     AS_FAST_AS("cwpoly-p30")},
    {"karp-rabin-p61", "karp-rabin:mod=2^61-1", 32, karp_rabin_p61, AS_FAST_AS("cwpoly-p61")},
    {"poly1305",
     "poly1305",
     8,
     NULL,
     {.rival = "OpenSSL", .rival_spec = "poly1305", .of_rival = 1.2}},
    {"ghash", "ghash", 8, NULL, {.rival = "OpenSSL", .rival_spec = "ghash", .of_rival = 2}},
    {"polyval", "polyval", 8, NULL, {.rival = "OpenSSL", .rival_spec = "ghash", .of_rival = 2}},
};

const subject *subject_named(const char *name) {
  const subject *found = subjects;
  while (strcmp(found->name, name) != 0) found++;
  return found;
}

const subject *subject_at(size_t index) {
  return index < COUNT_OF(subjects) ? &subjects[index] : NULL;
}
