/* Builds ladders, and hashes towers of fields with nothing else. */
#include "core/kernels/backend.h"

#ifdef ITERHASH_X86

#include "core/field/tower.h"
#include "core/kernels/avx512/matrix.h"

KERNEL_TARGET ITERHASH_UNTRACED static void matrix_of(const uint64_t images[64], matrix *map) {
  /* Images are columns, and GFNI wants a block by rows, last first. */
  for (int j = 0; j < 8; j++) {
    words columns = permute_bytes(load_words(images + 8 * j), reversed_transposition());
    words blocks = times_blocks(broadcast(DESCENDING_BITS), columns);
    for (int d = 0; d < 8; d++) map->diagonals[d][j] = blocks[(j + d) % 8];
  }
}

VECTOR_INLINE words matrix_apply(const matrix *map, words input) {
  matrix_sum sum = {0};
  matrix_add_product(&sum, map, input);
  return matrix_total(&sum);
}

KERNEL_TARGET ITERHASH_UNTRACED static void apply_to_images(const matrix *map,
                                                            uint64_t images[64]) {
  for (int j = 0; j < 8; j++) {
    words mapped = matrix_apply(map, load_words(images + 8 * j));
    memcpy(images + 8 * j, &mapped, sizeof mapped);
  }
}

void iterhash_avx512_build_ladder(uint64_t images[64], matrix squares[SQUARINGS], ladder *built) {
  for (int i = 0; i < SQUARINGS; i++) {
    matrix_of(images, &squares[i]);
    apply_to_images(&squares[i], images);
  }
  matrix *last = &built->rungs[LADDER_RUNGS - 1];
  matrix_of(images, last);
  for (int rung = LADDER_RUNGS - 2; rung >= 0; rung--) {
    apply_to_images(last, images);
    matrix_of(images, &built->rungs[rung]);
  }
}

typedef struct tower_key {
  linear_key scalar;
  matrix squares[SQUARINGS];
  ladder ladder;
} tower_key;

static void prepare_tower(const iterhash_t *hasher, void *memory) {
  tower_key *key = memory;
  uint64_t images[64] = {0};
  iterhash_tower_step_images(hasher->params.bits, hasher->params.k, hasher->params.poly, images);
  iterhash_avx512_build_ladder(images, key->squares, &key->ladder);
}

/* Each lane hashes every eighth character. The state comes just before the first character, and
 * so starts in the last lane. With m the step's linear map and v_1 ... v_8 the next eight vectors,
 *
 *   lanes' = m^64 lanes + m^56 v_1 + ... + m^8 v_7 + v_8.
 *
 * The hash is the sum of m^(7 - i) lanes[i], which takes three halvings, by m^4, m^2 and m. */
VECTOR_INLINE uint64_t tower_horner(const iterhash_t *hasher, uint64_t state, const void *chars,
                                    size_t count, unsigned width) {
  const tower_key *key = key_of(hasher);
  words lanes = {0, 0, 0, 0, 0, 0, 0, state};
  for (; count != 0; count -= LADDER_SPAN) {
    ITERHASH_PIN(key); /* or the ladder is copied to the stack ahead of the loop */
    matrix_sum sum = {0};
    ITERHASH_UNROLL
    for (int rung = 1; rung < LADDER_RUNGS; rung++, chars = skip_chars(chars, WORD_LANES, width))
      matrix_add_product(&sum, &key->ladder.rungs[rung], load_chars(chars, width));
    matrix_add_product(&sum, &key->ladder.rungs[0], lanes);
    lanes = matrix_total(&sum) ^ load_chars(chars, width);
    chars = skip_chars(chars, WORD_LANES, width);
  }
  VERIFY_LANES(WORD_LANES, lanes[lane] <= hasher->mask);
  ITERHASH_UNROLL
  for (int i = SQUARINGS - 1; i >= 0; i--) {
    words later =
        (words)_mm512_permutexvar_epi64((__m512i)(lane_numbers() + (1U << i)), (__m512i)lanes);
    lanes = matrix_apply(&key->squares[i], lanes) ^ later;
  }
  return lanes[0];
}
DEFINE_ABSORB_BLOCKS(KERNEL_TARGET static, tower_horner)

const iterhash_routine iterhash_avx512_tower_horner = {.extends = &iterhash_portable_tower_horner,
                                                       .key_size = sizeof(tower_key),
                                                       .prepare = prepare_tower,
                                                       .absorb_blocks = BY_WIDTH(tower_horner),
                                                       .block = LADDER_SPAN};

#endif
