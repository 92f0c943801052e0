/* Multilinear hashing in binary fields. The carry-less multiplier is the bottleneck, so GFNI takes
 * a share, by multiplying matrices of bits.
 *
 * With w[a] for bit a of a weight, and c[b] for bit b of its character,
 *
 *   sum of w c  =  sum over a and b of x^(a + b) N[a][b],   where N[a][b] = sum of w[a] c[b].
 *
 * N is 64 by 64 bits however long the string is, and becomes a polynomial only at the end. Over
 * eight characters, an entry is the parity of the AND of two bytes, and one GFNI instruction makes
 * 512. */
#include "core/kernels/backend.h"

#ifdef ITERHASH_X86

#include "core/kernels/avx512/matrix.h"

#include "core/kernels/shared/carryless_dot.h"

/* Word j of the result holds bits 8j to 8j + 7 of all eight inputs, a byte for each bit. `order`
 * has the bit that each byte is for. */
VECTOR_INLINE words slice_bits(words inputs, uint64_t order) {
  return times_blocks(broadcast(order), permute_bytes(inputs, transposition()));
}

/* Sums the products of each bit of a weight with each bit of its character. Bit m of byte n of word
 * j of rows[i] is for the weights' bit 8i + m and the characters' bit 8j + n. */
VECTOR_INLINE void add_outer_products(words rows[8], const words *sliced_weights, words chars) {
  words sliced_chars = slice_bits(chars, ASCENDING_BITS);
  ITERHASH_PIN(sliced_weights); /* from memory, a broadcast is free */
  ITERHASH_UNROLL
  for (int i = 0; i < 8; i++) {
    words block = broadcast((*sliced_weights)[i]);
    /* In a register: clang 14 assembles the wrong address for a broadcast within GF2P8AFFINEQB. */
    __asm__("" : "+v"(block));
    rows[i] ^= times_blocks(sliced_chars, block);
  }
}

/* The polynomial that the products of bits add up to, spread over the pairs. */
VECTOR_INLINE words sum_outer_products(const words rows[8]) {
  words low = {0}, high = {0};
  ITERHASH_UNROLL
  for (uint64_t i = 0; i < 8; i++) {
    words by_bit = permute_bytes(rows[i], transposition()), shifts = lane_numbers() + 8 * i;
    low ^= by_bit << shifts;
    high ^= (words)_mm512_srlv_epi64((__m512i)by_bit, (__m512i)(64 - shifts));
  }
  return (words)_mm512_unpacklo_epi64((__m512i)low, (__m512i)high) ^
         (words)_mm512_unpackhi_epi64((__m512i)low, (__m512i)high);
}

enum {
  TURN_SLICES = 2,
  SLICE_GAP = 4 * WORD_LANES,
  TURN = TURN_SLICES * SLICE_GAP,
  DOT_BLOCK = 512
};

VECTOR_INLINE void slice_weights(const uint64_t *weights, words sliced[TURN_SLICES]) {
  for (int i = 0; i < TURN_SLICES; i++)
    sliced[i] = slice_bits(load_words(weights + i * SLICE_GAP), DESCENDING_BITS);
}

/* GFNI takes one vector in four. Its weights are sliced a turn ahead, because a vector that was
 * just stored is slow to load in parts. */
VECTOR_INLINE uint64_t dot_blocks(const iterhash_t *hasher, uint64_t state, const void *chars,
                                  size_t count, uint64_t position, unsigned width) {
  const uint64_t *weights = hasher->params.table + position + 1;
  words rows[8] = {0};
  words sums = {0}, sliced[2][TURN_SLICES];
  slice_weights(weights, sliced[0]);
  for (size_t start = 0, turn = 0; start < count; start += TURN, turn ^= 1) {
    slice_weights(weights + smaller(start + TURN, count - TURN), sliced[turn ^ 1]);
    ITERHASH_UNROLL
    for (size_t i = 0; i < TURN; i += WORD_LANES) {
      words c = load_chars(skip_chars(chars, start + i, width), width);
      if (i % SLICE_GAP == 0) add_outer_products(rows, &sliced[turn][i / SLICE_GAP], c);
      if (i % SLICE_GAP != 0) sums ^= PAIR_PRODUCTS(load_words(weights + start + i), c);
      ITERHASH_PIN_IN("v", sums); /* keeps the two kinds of product interleaved */
    }
  }
  return state ^
         reduce_unaligned(&hasher->field.binary, xor_pairs(sums ^ sum_outer_products(rows)));
}
EACH_WIDTH(POSITIONAL_BLOCKS_AT, KERNEL_TARGET static, dot_blocks)

const iterhash_routine iterhash_avx512_binary_dot = {
    .absorb = BY_WIDTH(binary_dot), .absorb_blocks = BY_WIDTH(dot_blocks), .block = DOT_BLOCK};

#endif
