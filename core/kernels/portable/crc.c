/* CRCs by tables, eight bytes at a time. */
#include "core/kernels/shared/crc.h"

#include "core/kernels/portable/portable.h"

/* What eight zero bytes make of each value of each byte of a raw register. For its top byte, that
 * is also what one zero byte makes of its lowest. */
typedef struct table_key {
  uint64_t images[8][256];
} table_key;

ITERHASH_UNTRACED void iterhash_crc_word_images(const iterhash_t *hasher, uint64_t images[64]) {
  const bool reflected = hasher->params.refin != 0;
  const uint64_t poly = hasher->field.binary.aligned_poly;
  uint64_t image = poly; /* of x^0, and then of each higher power */
  for (unsigned power = 0; power < 64; power++) {
    images[power ^ (reflected ? 63 : 56)] = crc_raw(image, reflected);
    image = image << 1 ^ (poly & spread_bit(image >> 63));
  }
}

ITERHASH_UNTRACED static void prepare(const iterhash_t *hasher, void *memory) {
  uint64_t bit_images[64];
  iterhash_crc_word_images(hasher, bit_images);
  for (size_t byte = 0; byte < 8; byte++) {
    uint64_t *images = ((table_key *)memory)->images[byte];
    images[0] = 0;
    for (size_t bit = 0, known = 1; bit < 8; bit++, known *= 2)
      for (size_t i = 0; i < known; i++) images[known + i] = images[i] ^ bit_images[8 * byte + bit];
  }
}

static iterhash_status by_tables(const iterhash_t *hasher, const void *chars, size_t count,
                                 uint64_t state, uint64_t *result, uint64_t position) {
  (void)position;
  const table_key *key = key_of(hasher);
  const bool reflected = hasher->params.refin != 0;
  const uint8_t *bytes = chars;
  uint64_t raw = crc_register_of(hasher, state, reflected);
  for (; count >= 8; count -= 8, bytes += 8) {
    uint64_t word = raw ^ load_little(bytes, 8), sums[2] = {0};
    ITERHASH_UNROLL
    for (size_t byte = 0; byte < 8; byte++)
      sums[byte % 2] ^= key->images[byte][word >> 8 * byte & 0xff];
    raw = sums[0] ^ sums[1];
  }
  for (size_t i = 0; i < count; i++) raw = raw >> 8 ^ key->images[7][(raw ^ bytes[i]) & 0xff];
  *result = crc_hash_of(hasher, raw, reflected);
  return ITERHASH_OK;
}

ITERHASH_INLINE uint64_t iterhash_as_bytes(const iterhash_t *hasher, uint64_t state,
                                           const void *chars, size_t count, unsigned width) {
  uint8_t bytes[ITERHASH_POWER_BLOCK];
  for (size_t piece; count != 0; count -= piece, chars = skip_chars(chars, piece, width)) {
    piece = smaller(count, sizeof bytes);
    for (size_t i = 0; i < piece; i++) bytes[i] = (uint8_t)char_at(chars, i, width);
    hasher->routine.absorb[0](hasher, bytes, piece, state, &state, 0);
  }
  return state;
}
ABSORB_AT(extern, iterhash_as_bytes, 16)
ABSORB_AT(extern, iterhash_as_bytes, 32)
ABSORB_AT(extern, iterhash_as_bytes, 64)

const iterhash_routine iterhash_portable_crc = {
    .key_size = sizeof(table_key), .prepare = prepare, .absorb = BYTES_ONLY(by_tables)};
