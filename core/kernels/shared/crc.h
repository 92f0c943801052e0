/* What all CRC routines share. The register is aligned, as in field/binary.h, so that every size is
 * a CRC of 64 bits. It is held "raw": in the order of the string's bytes, so that its lowest byte
 * is the one that the next character meets. That is its bits reversed in a reflected CRC, and its
 * bytes reversed in the others. */
#ifndef CORE_KERNELS_SHARED_CRC_H
#define CORE_KERNELS_SHARED_CRC_H

#include "core/kernels/hasher.h"

/* Between an aligned polynomial and a raw one, in either direction. */
ITERHASH_INLINE uint64_t crc_raw(uint64_t value, bool reflected) {
  return reflected ? reverse_bits(value) : __builtin_bswap64(value);
}

/* A CRC's state is the hash so far, so that a short string needs no last step. */
ITERHASH_INLINE uint64_t crc_register_of(const iterhash_t *hasher, uint64_t hash, bool reflected) {
  uint64_t value = hash ^ hasher->params.xorout, aligned = value << hasher->field.binary.spare;
  if (hasher->params.refout == 0) return crc_raw(aligned, reflected);
  return reflected ? value : __builtin_bswap64(reverse_bits(value));
}

ITERHASH_INLINE uint64_t crc_hash_of(const iterhash_t *hasher, uint64_t raw, bool reflected) {
  uint64_t value = hasher->params.refout == 0
                       ? crc_raw(raw, reflected) >> hasher->field.binary.spare
                   : reflected ? raw
                               : reverse_bits(__builtin_bswap64(raw));
  VERIFY(value <= hasher->mask);
  return value ^ hasher->params.xorout;
}

/* What eight zero bytes make of each bit of a raw register. */
void iterhash_crc_word_images(const iterhash_t *hasher, uint64_t images[64]);

/* Each copies its characters into bytes, and gives those to the hasher's routine. */
iterhash_absorb iterhash_as_bytes_16, iterhash_as_bytes_32, iterhash_as_bytes_64;
// clang-format off
#define BYTES_ONLY(name) {name, iterhash_as_bytes_16, iterhash_as_bytes_32, iterhash_as_bytes_64}
// clang-format on

#endif
