/* CRCs. The carry-less multiplier is the bottleneck, so GFNI takes a quarter of each block: moving
 * a raw word on by eight bytes is a linear map, which is all that a ladder needs. */
#include "core/kernels/backend.h"

#ifdef ITERHASH_X86

#include "core/kernels/avx512/matrix.h"

#include "core/kernels/shared/carryless_crc.h"

/* A block is five strides, the vectors of a ladder, and one more stride, to which the ladder adds.
 */
enum {
  STRIDE_BYTES = 16 * CRC_STRIDE,
  LADDER_BYTES = 8 * LADDER_SPAN,
  PLAIN_STRIDES = (ITERHASH_LARGEST_BLOCK - LADDER_BYTES) / STRIDE_BYTES - 1
};

typedef struct ladder_key {
  crc_key folding;
  word_pair over_ladder; /* moves a block on by a ladder and a stride */
  ladder ladder;
} ladder_key;

KERNEL_TARGET ITERHASH_UNTRACED static void prepare(const iterhash_t *hasher, void *memory) {
  ladder_key *key = memory;
  prepare_crc(hasher, &key->folding);
  const iterhash_binary ring = crc_ring(hasher);
  key->over_ladder =
      crc_distance(&ring, (LADDER_BYTES + STRIDE_BYTES) / 16, hasher->params.refin != 0);
  uint64_t images[64];
  iterhash_crc_word_images(hasher, images);
  matrix squares[SQUARINGS];
  iterhash_avx512_build_ladder(images, squares, &key->ladder);
}

VECTOR_INLINE void climb_two(const ladder *steps, size_t rung, const uint8_t *rungs,
                             matrix_sum *moved, words chains[CRC_CHAINS]) {
  (void)chains;
  matrix_add_product(moved, &steps->rungs[rung], load_words(rungs + rung * VECTOR_BYTES));
  matrix_add_product(moved, &steps->rungs[rung + 1], load_words(rungs + (rung + 1) * VECTOR_BYTES));
  matrix_pin(moved);
  ITERHASH_UNROLL
  for (size_t i = 0; i < CRC_CHAINS; i++) ITERHASH_PIN_IN("v", chains[i]);
}

/* The rungs alternate with the strides, so that both units stay busy. */
VECTOR_INLINE void fold_block(const ladder_key *key, words chains[CRC_CHAINS], const uint8_t *bytes,
                              words added, bool reflected) {
  const uint8_t *rungs = bytes + PLAIN_STRIDES * STRIDE_BYTES;
  matrix_sum moved = {0};
  ITERHASH_UNROLL
  for (size_t stride = 0; stride < PLAIN_STRIDES; stride++, added = (words){0}) {
    crc_fold(chains, key->folding.stride, bytes + stride * STRIDE_BYTES, added, reflected);
    if (2 * stride < LADDER_RUNGS) climb_two(&key->ladder, 2 * stride, rungs, &moved, chains);
  }
  crc_fold(chains, key->over_ladder, rungs + LADDER_BYTES, matrix_total(&moved), reflected);
}

VECTOR_INLINE uint64_t fold_blocks(const iterhash_t *hasher, uint64_t state, const uint8_t *bytes,
                                   size_t size, bool reflected) {
  const ladder_key *key = key_of(hasher);
  words chains[CRC_CHAINS] = {0}, added = {crc_register_of(hasher, state, reflected)};
  for (size_t done = 0; done < size; done += ITERHASH_LARGEST_BLOCK, added = (words){0}) {
    ITERHASH_PIN(key); /* or the whole key is copied to the stack ahead of the loop */
    fold_block(key, chains, bytes + done, added, reflected);
  }
  word_pair sum = xor_pairs(crc_weigh(chains, key->folding.weights + CRC_WEIGHTS - CRC_STRIDE));
  return crc_hash_of(hasher, crc_reduce(hasher, sum, reflected), reflected);
}

#define DEFINE_LADDER_CRC(name, reflected)                                                         \
  KERNEL_TARGET static uint64_t name##_ladders(const iterhash_t *hasher, uint64_t state,           \
                                               const void *chars, size_t count,                    \
                                               uint64_t position) {                                \
    (void)position;                                                                                \
    return fold_blocks(hasher, state, chars, count, reflected);                                    \
  }                                                                                                \
  const iterhash_routine iterhash_avx512_##name = {.key_size = sizeof(ladder_key),                 \
                                                   .prepare = prepare,                             \
                                                   .absorb = BYTES_ONLY(name##_8),                 \
                                                   .absorb_blocks = {name##_ladders},              \
                                                   .block = ITERHASH_LARGEST_BLOCK}
DEFINE_LADDER_CRC(crc, false);
DEFINE_LADDER_CRC(reflected_crc, true);

#endif
