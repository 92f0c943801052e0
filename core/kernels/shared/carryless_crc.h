/* CRCs on a carry-less multiplier. With P the aligned modulus, a string M of n bytes takes the
 * register R to R x^(8n) + M x^64 modulo P. So R is added to the first eight bytes, and then each
 * word is multiplied by the power of x^64 that it has to go.
 *
 * A reflected CRC reverses every polynomial. The product of two reversed words is their product
 * times x, reversed, so its constants have one x less. Either way, the earlier word of a block
 * holds the higher terms: it is the low word of a reflected pair, and the high word of any other.
 */
#ifndef CORE_KERNELS_SHARED_CARRYLESS_CRC_H
#define CORE_KERNELS_SHARED_CARRYLESS_CRC_H

#include "core/kernels/shared/carryless_field.h"
#include "core/kernels/shared/crc.h"

/* Enough vectors to hide the latency of the multiplier. A stride is that many, in blocks. */
enum { CRC_CHAINS = 4, CRC_STRIDE = CRC_CHAINS * PAIR_LANES, CRC_WEIGHTS = 2 * CRC_STRIDE };

typedef struct crc_key {
  word_pair weights[CRC_WEIGHTS]; /* of the last blocks of a string, in their order */
  word_pair stride;               /* moves a block on by a stride */
  word_pair barrett;              /* the reciprocal and the polynomial, as crc_reduce needs them */
  uint64_t constant_term;         /* all ones if the polynomial is odd */
} crc_key;

/* The hasher's ring, for elements that are not multiples of x^spare. */
VECTOR_INLINE iterhash_binary crc_ring(const iterhash_t *hasher) {
  const iterhash_binary *ring = &hasher->field.binary;
  return (iterhash_binary){
      ring->reciprocal, ring->aligned_poly, ring->aligned_poly, UINT64_MAX, 64, 0};
}

/* The pair that multiplies a block's later word by `*power` and its earlier word by x^64 more.
 * Leaves in `*power` that of the earlier word. */
VECTOR_INLINE word_pair crc_weights(const iterhash_binary *ring, uint64_t *power, bool reflected) {
  uint64_t later = *power, earlier = *power = reduce_aligned(ring, (word_pair){0, later});
  return reflected ? (word_pair){reverse_bits(earlier), reverse_bits(later)}
                   : (word_pair){later, earlier};
}

/* x^64, less the x that a reflected product brings. */
VECTOR_INLINE uint64_t crc_first_power(const iterhash_binary *ring, bool reflected) {
  return reflected ? UINT64_C(1) << 63 : ring->poly;
}

/* The pair that moves a block on by one or more blocks. */
VECTOR_INLINE word_pair crc_distance(const iterhash_binary *ring, size_t blocks, bool reflected) {
  uint64_t power = crc_first_power(ring, reflected), square = ring->poly;
  for (size_t words_left = 2 * blocks - 1; words_left != 0; words_left /= 2) {
    if (words_left % 2 == 1) power = binary_mul(ring, power, square);
    square = binary_mul(ring, square, square);
  }
  return crc_weights(ring, &power, reflected);
}

KERNEL_TARGET ITERHASH_UNTRACED static void prepare_crc(const iterhash_t *hasher, void *memory) {
  crc_key *key = memory;
  const iterhash_binary ring = crc_ring(hasher);
  const bool reflected = hasher->params.refin != 0;
  uint64_t power = crc_first_power(&ring, reflected);
  for (size_t i = CRC_WEIGHTS; i-- > 0; power = reduce_aligned(&ring, (word_pair){0, power}))
    key->weights[i] = crc_weights(&ring, &power, reflected);
  key->stride = crc_distance(&ring, CRC_STRIDE, reflected);
  key->barrett = (word_pair){reverse_bits(ring.reciprocal) << 1 | 1, reverse_bits(ring.poly) << 1};
  key->constant_term = spread_bit(ring.poly);
}

/* From 128 bits to a raw register, as in reduce_aligned. Reflected, both constants are divided by
 * x. That drops the reciprocal's last term, which cannot reach the quotient, and the polynomial's,
 * which is added apart. */
VECTOR_INLINE uint64_t crc_reduce(const iterhash_t *hasher, word_pair value, bool reflected) {
  const crc_key *key = key_of(hasher);
  if (!reflected) {
    const iterhash_binary ring = crc_ring(hasher);
    return __builtin_bswap64(reduce_aligned(&ring, value));
  }
  word_pair quotient = pair_times_low(value, key->barrett);
  word_pair multiple = pair_times_low(quotient, (word_pair){key->barrett[1]});
  return (value ^ multiple)[1] ^ (quotient[0] & key->constant_term);
}

VECTOR_INLINE words crc_load(const uint8_t *bytes, words added, bool reflected) {
  return reverse_blocks_if(load_words(bytes) ^ added, !reflected);
}

/* Moves the chains on by `distance`, and adds a stride. `added` goes into its first vector. */
VECTOR_INLINE void crc_fold(words chains[CRC_CHAINS], word_pair distance, const uint8_t *bytes,
                            words added, bool reflected) {
  ITERHASH_UNROLL
  for (size_t i = 0; i < CRC_CHAINS; i++, added = (words){0})
    chains[i] = PAIR_PRODUCTS(chains[i], broadcast_pair(distance)) ^
                crc_load(bytes + i * VECTOR_BYTES, added, reflected);
}

VECTOR_INLINE words crc_weigh(const words chains[CRC_CHAINS], const word_pair *weights) {
  words sums = {0};
  ITERHASH_UNROLL
  for (size_t i = 0; i < CRC_CHAINS; i++)
    sums ^= PAIR_PRODUCTS(chains[i], load_words(weights + i * PAIR_LANES));
  return sums;
}

/* For one or more blocks of 16 bytes. */
VECTOR_INLINE uint64_t crc_blocks(const iterhash_t *hasher, uint64_t raw, const uint8_t *bytes,
                                  size_t blocks, bool reflected) {
  const crc_key *key = key_of(hasher);
  const word_pair *end = key->weights + CRC_WEIGHTS;
  word_pair sum = {0};
  if (blocks >= PAIR_LANES) {
    words sums = {0}, added = {raw};
    if (blocks > CRC_WEIGHTS) {
      words chains[CRC_CHAINS] = {0};
      for (; blocks >= CRC_STRIDE;
           blocks -= CRC_STRIDE, bytes += 16 * CRC_STRIDE, added = (words){0})
        crc_fold(chains, key->stride, bytes, added, reflected);
      sums = crc_weigh(chains, end - blocks - CRC_STRIDE);
    }
    for (; blocks >= PAIR_LANES; blocks -= PAIR_LANES, bytes += VECTOR_BYTES, added = (words){0}) {
      words loaded = crc_load(bytes, added, reflected);
      sums ^= PAIR_PRODUCTS(loaded, load_words(end - blocks));
    }
    sum = xor_pairs(sums);
    raw = 0;
  }
  for (; blocks != 0; blocks--, bytes += 16, raw = 0) {
    word_pair block = load_pair(bytes) ^ (word_pair) { raw }, weights = *(end - blocks);
    if (!reflected) block = pair_shuffle_bytes(block, REVERSED_BYTES);
    sum ^= pair_times_low(block, weights) ^ pair_times_high(block, weights);
  }
  return crc_reduce(hasher, sum, reflected);
}

/* For 1 to 8 bytes, which shift as many out of the register. */
VECTOR_INLINE uint64_t crc_word(const iterhash_t *hasher, uint64_t raw, const uint8_t *bytes,
                                size_t size, bool reflected) {
  uint64_t word = raw ^ load_little(bytes, size);
  uint64_t leaving = word << (64 - 8 * size), staying = word >> 8 >> (8 * size - 8);
  word_pair value = {leaving, staying};
  return crc_reduce(hasher, reflected ? value : pair_shuffle_bytes(value, REVERSED_BYTES),
                    reflected);
}

VECTOR_INLINE uint64_t crc_bytes(const iterhash_t *hasher, uint64_t state, const uint8_t *bytes,
                                 size_t size, bool reflected) {
  uint64_t raw = crc_register_of(hasher, state, reflected);
  if (size >= 16) raw = crc_blocks(hasher, raw, bytes, size / 16, reflected);
  if ((size & 8) != 0) raw = crc_word(hasher, raw, bytes + size / 16 * 16, 8, reflected);
  if (size % 8 != 0) raw = crc_word(hasher, raw, bytes + size / 8 * 8, size % 8, reflected);
  return crc_hash_of(hasher, raw, reflected);
}

#define DEFINE_CRC(name, reflected)                                                                \
  VECTOR_INLINE uint64_t name(const iterhash_t *hasher, uint64_t state, const void *chars,         \
                              size_t count, unsigned width) {                                      \
    return crc_bytes(hasher, state, chars, count * (width / 8), reflected);                        \
  }                                                                                                \
  ABSORB_AT(KERNEL_TARGET static, name, 8)
DEFINE_CRC(crc, false)
DEFINE_CRC(reflected_crc, true)

#define CRC_MEMBERS(name)                                                                          \
  .key_size = sizeof(crc_key), .prepare = prepare_crc, .absorb = BYTES_ONLY(name##_8)

#endif
