/* Tabulated hashing of bytes. The table is split into eight planes, of one byte of each entry, and
 * VBMI looks 64 characters up in a plane at once.
 *
 * Let c_i be the character that is i from the end, and T_j[c] byte j of its entry. Apart from the
 * state's share, the hash is
 *
 *   sum of T[c_i] x^i  =  sum over i and j of T_j[c_i] x^(8j + i)  =  sum of M_m x^m,
 *
 * where the byte M_m is the XOR over j of T_j[c_(m - 8j)]. So the planes merge into one string of
 * bytes M by shifts of whole words. Neighbouring bytes of M overlap, as their weights differ by x
 * alone, but those 8 apart differ by x^8 and lie end to end. With m = 8q + r,
 *
 *   sum of M_m x^m  =  sum over r < 8 of x^r S_r,   where S_r = sum of M_(8q + r) x^(8q).
 *
 * Each stream S_r is an ordinary string of bits, and transposing a vector's 8 by 8 bytes gives one
 * word of each. */
#include "core/kernels/backend.h"

#ifdef ITERHASH_X86

#include "core/kernels/avx512/avx512.h"

#include "core/kernels/shared/carryless_field.h"

/* A plane is loaded once for this many vectors of characters. */
enum { PLANES = 8, VECTORS = 4, BLOCK = VECTORS * VECTOR_BYTES };

/* For the characters below 128, and what the character 128 higher differs by. */
typedef struct plane {
  words lower[2], difference[2];
} plane;

typedef struct planes_key {
  rolling_key scalar;
  plane planes[PLANES];
  words fold;             /* pairs of x^128 and x^192 */
  words final_weights[2]; /* aligned; for the streams of even and of odd number */
  words delayed_weights;  /* aligned */
} planes_key;

typedef struct indices {
  words bytes[VECTORS];
  __mmask64 is_upper[VECTORS];
} indices;

ITERHASH_UNTRACED static void prepare_planes(const iterhash_t *hasher, void *memory) {
  typedef uint8_t plane_bytes[sizeof(plane)];
  plane_bytes *planes = (void *)((planes_key *)memory)->planes;
  const uint64_t *table = hasher->params.table;
  memset(planes, 0, PLANES * sizeof(plane));
  for (size_t c = 0; c < smaller(hasher->params.table_size, 256); c++) {
    uint64_t entry = c < 128 ? table[c] : table[c] ^ table[c - 128];
    for (int j = 0; j < PLANES; j++, entry >>= 8) planes[j][c] = (uint8_t)entry;
  }
}

VECTOR_INLINE indices load_indices(const uint8_t *chars) {
  indices loaded;
  ITERHASH_UNROLL
  for (int i = 0; i < VECTORS; i++) {
    loaded.bytes[i] = load_words(chars + i * VECTOR_BYTES);
    loaded.is_upper[i] = _mm512_movepi8_mask((__m512i)loaded.bytes[i]);
  }
  return loaded;
}

VECTOR_INLINE words look_up(const plane *table, const indices *block, int i) {
  words difference = look_up_bytes(table->difference, block->bytes[i]);
  return look_up_bytes(table->lower, block->bytes[i]) ^
         (words)_mm512_maskz_mov_epi8(block->is_upper[i], (__m512i)difference);
}

/* The eight words that start `count` words into `first` and go on in `second`. */
#define WORDS_FROM(first, second, count)                                                           \
  (words) _mm512_alignr_epi64((__m512i)(second), (__m512i)(first), count)

/* Modulo x^64 + 1, characters 64 apart weigh the same, so each plane just sums its vectors, and a
 * shift of words is a rotation. Each stream is then one word, and x^r rotates it. The state keeps
 * its weight, as `count` is a multiple of 64. x^bits + 1 divides x^64 + 1, and fold_word reduces by
 * it. */
KERNEL_TARGET static uint64_t rotating(const iterhash_t *hasher, uint64_t state, const void *chars,
                                       size_t count, uint64_t position) {
  (void)position;
  words sums[PLANES] = {0};
  for (size_t done = 0; done < count; done += BLOCK) {
    const planes_key *key = key_of(hasher);
    ITERHASH_PIN(key); /* or the planes are copied to the stack ahead of the loop */
    indices block = load_indices((const uint8_t *)chars + done);
    ITERHASH_UNROLL
    for (int j = 0; j < PLANES; j++) {
      ITERHASH_UNROLL
      for (int i = 0; i < VECTORS; i++) sums[j] ^= look_up(&key->planes[j], &block, i);
    }
  }
  words merged = {0};
  ITERHASH_UNROLL
  for (int j = PLANES - 1; j >= 0; j--) merged = WORDS_FROM(merged, merged, 1) ^ sums[j];
  words streams = permute_bytes(merged, reversed_transposition());
  word_pair sum =
      xor_pairs((words)_mm512_rolv_epi64((__m512i)streams, (__m512i)(7 - lane_numbers())));
  return fold_word(hasher, state ^ sum[0] ^ sum[1]);
}

ITERHASH_UNTRACED static void prepare_rolling(const iterhash_t *hasher, void *memory) {
  planes_key *key = memory;
  const iterhash_binary *ring = &hasher->field.binary;
  uint64_t powers[192 + 1] = {1};
  for (int i = 1; i <= 192; i++) powers[i] = binary_mulx(ring, powers[i - 1]);
  prepare_planes(hasher, key);
  for (int b = 0; b < WORD_LANES; b++) {
    key->fold[b] = powers[b % 2 == 0 ? 128 : 192];
    key->final_weights[b % 2][b & ~1] = powers[56 + 7 - b] << ring->spare;
    key->final_weights[b % 2][b | 1] = powers[64 + 56 + 7 - b] << ring->spare;
    key->delayed_weights[b] = powers[7 - b] << ring->spare;
  }
}

/* Plane j is delayed by 7 - j words, so that M needs no character that is still to come. That
 * leaves a factor x^56 for the end, and 7 words of M pending in `delayed`. Stream b has the bytes
 * at b modulo 8 from the front, so r = 7 - b. A pair of words holds each stream's sum so far, as
 * high x^64 + low, and takes in 128 more bits as a CRC does:
 *
 *   sum' = low (x^128 mod P) + high (x^192 mod P) + the next 128 bits.
 *
 * Both products are below x^127, so the sum stays a pair, and is reduced only at the end. */
KERNEL_TARGET static uint64_t rolling(const iterhash_t *hasher, uint64_t state, const void *chars,
                                      size_t count, uint64_t position) {
  (void)position;
  const planes_key *key = key_of(hasher);
  /* The state is as the entry of a character just before the first. */
  words even = {0}, odd = {0, 0, 0, 0, 0, 0, state >> 56, 0};
  words delayed[PLANES - 1]; /* only the last word of each counts */
  ITERHASH_UNROLL
  for (int j = 0; j < PLANES - 1; j++) delayed[j] = broadcast(state) >> 8 * j << 56;
  for (size_t done = 0; done < count; done += BLOCK) {
    ITERHASH_PIN(key);
    indices block = load_indices((const uint8_t *)chars + done);
    words merged[VECTORS];
    ITERHASH_UNROLL
    for (int i = 0; i < VECTORS; i++) merged[i] = look_up(&key->planes[0], &block, i);
    ITERHASH_UNROLL
    for (int j = 1; j < PLANES; j++) {
      ITERHASH_UNROLL
      for (int i = 0; i < VECTORS; i++) {
        words shifted = WORDS_FROM(delayed[j - 1], merged[i], WORD_LANES - 1);
        delayed[j - 1] = merged[i];
        merged[i] = shifted ^ look_up(&key->planes[j], &block, i);
      }
    }
    ITERHASH_UNROLL
    for (int i = 0; i < VECTORS; i += 2) {
      __m512i high = (__m512i)permute_bytes(merged[i], reversed_transposition());
      __m512i low = (__m512i)permute_bytes(merged[i + 1], reversed_transposition());
      even = PAIR_PRODUCTS(even, key->fold) ^ (words)_mm512_unpacklo_epi64(low, high);
      odd = PAIR_PRODUCTS(odd, key->fold) ^ (words)_mm512_unpackhi_epi64(low, high);
    }
  }
  words pending = {0};
  ITERHASH_UNROLL
  for (int j = PLANES - 2; j >= 0; j--) pending = WORDS_FROM(delayed[j], pending, WORD_LANES - 1);
  words sums = PAIR_PRODUCTS(permute_bytes(pending, transposition()), key->delayed_weights) ^
               PAIR_PRODUCTS(even, key->final_weights[0]) ^
               PAIR_PRODUCTS(odd, key->final_weights[1]);
  return reduce_aligned(&hasher->field.binary, xor_pairs(sums));
}

const iterhash_routine iterhash_avx512_rotating = {.extends = &iterhash_portable_rotating,
                                                   .key_size = sizeof(planes_key),
                                                   .prepare = prepare_planes,
                                                   .absorb_blocks = {rotating},
                                                   .block = BLOCK};

const iterhash_routine iterhash_avx512_rolling = {.extends = &iterhash_portable_rolling,
                                                  .key_size = sizeof(planes_key),
                                                  .prepare = prepare_rolling,
                                                  .absorb_blocks = {rolling},
                                                  .block = BLOCK};

#endif
