/* Any linear map on words over GF(2), applied to eight words at once by GFNI.
 *
 * The map is 8 by 8 blocks of 8 by 8 bits. GFNI applies one block to all bytes of a word, so the
 * input is transposed first: word j then holds byte j of each input. */
#ifndef CORE_KERNELS_AVX512_MATRIX_H
#define CORE_KERNELS_AVX512_MATRIX_H

#include "core/kernels/avx512/avx512.h"

/* Word j of diagonal d is the block that takes input byte j to output byte (j + d) % 8. */
typedef struct matrix {
  words diagonals[8];
} matrix;

/* A sum of products of matrices and vectors, still transposed and apart by diagonal. */
typedef struct matrix_sum {
  words diagonals[8];
} matrix_sum;

/* The characters that the matrices of a ladder span. */
enum { LADDER_RUNGS = 8, LADDER_SPAN = LADDER_RUNGS * WORD_LANES };

/* Rung r multiplies by the power LADDER_SPAN - 8r of a hash's multiplier, and so moves the r-th of
 * eight vectors of characters up to the vector that follows them. */
typedef struct ladder {
  matrix rungs[LADDER_RUNGS];
} ladder;

/* The multiplier's powers 1, 2 and 4, which come on the way to a ladder. */
enum { SQUARINGS = 3 };

/* From the images of the 64 single bits under the multiplier, which it overwrites. */
void iterhash_avx512_build_ladder(uint64_t images[64], matrix squares[SQUARINGS], ladder *built);

/* As the bytes for times_blocks, these transpose each block. */
#define ASCENDING_BITS UINT64_C(0x8040201008040201)
#define DESCENDING_BITS UINT64_C(0x0102040810204080)

VECTOR_INLINE words times_blocks(words bytes, words blocks) {
  return (words)_mm512_gf2p8affine_epi64_epi8((__m512i)bytes, (__m512i)blocks, 0);
}

VECTOR_INLINE void matrix_add_product(matrix_sum *sum, const matrix *map, words input) {
  words transposed = permute_bytes(input, transposition());
  ITERHASH_UNROLL
  for (int d = 0; d < 8; d++) sum->diagonals[d] ^= times_blocks(transposed, map->diagonals[d]);
}

/* Keeps the compiler from gathering all products in one place, far from the work of other units. */
VECTOR_INLINE void matrix_pin(matrix_sum *sum) {
  (void)sum;
  ITERHASH_UNROLL
  for (int d = 0; d < 8; d++) ITERHASH_PIN_IN("v", sum->diagonals[d]);
}

VECTOR_INLINE words matrix_total(const matrix_sum *sum) {
  words total = {0};
  ITERHASH_UNROLL
  for (uint64_t d = 0; d < 8; d++)
    total ^= permute_bytes(sum->diagonals[d], transposition() + (64 - 8 * d) * EVERY_BYTE);
  return total;
}

#endif
