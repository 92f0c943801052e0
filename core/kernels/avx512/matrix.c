/* Builds ladders, and hashes towers of fields with nothing else. */
#include "core/kernels/backend.h"

#ifdef ITERHASH_X86

#include "core/field/tower.h"
#include "core/kernels/avx512/matrix.h"

KERNEL_TARGET ITERHASH_UNTRACED static void matrix_of(const uint64_t images[64], matrix *map) {
  /* GFNI wants a block by rows, last first. Images are columns, and this operand transposes. */
  const words antidiagonal = broadcast(UINT64_C(0x0102040810204080));
  for (int j = 0; j < 8; j++) {
    words columns = permute_bytes(load_words(images + 8 * j), reversed_transposition());
    words blocks = times_blocks(antidiagonal, columns);
    for (int d = 0; d < 8; d++) map->diagonals[d][j] = blocks[(j + d) % 8];
  }
}

KERNEL_TARGET ITERHASH_UNTRACED static void apply_to_images(const matrix *map,
                                                            uint64_t images[64]) {
  for (int j = 0; j < 8; j++) {
    matrix_sum sum = {0};
    matrix_add_product(&sum, map, load_words(images + 8 * j));
    words mapped = matrix_total(&sum);
    memcpy(images + 8 * j, &mapped, sizeof mapped);
  }
}

void iterhash_avx512_build_ladder(uint64_t images[64], ladder *built) {
  matrix *last = &built->rungs[LADDER_RUNGS - 1];
  matrix_of(images, last);
  for (int exponent = 1; exponent < WORD_LANES; exponent *= 2) {
    apply_to_images(last, images);
    matrix_of(images, last);
  }
  for (int rung = LADDER_RUNGS - 2; rung >= 0; rung--) {
    apply_to_images(last, images);
    matrix_of(images, &built->rungs[rung]);
  }
}

typedef struct tower_key {
  linear_key one_step;
  ladder ladder;
} tower_key;

static void prepare_tower(const iterhash_t *hasher, void *key) {
  uint64_t images[64] = {0};
  iterhash_tower_step_images(hasher->params.bits, hasher->params.k, hasher->params.poly, images);
  iterhash_avx512_build_ladder(images, &((tower_key *)key)->ladder);
}

/* Each lane hashes every eighth character. The state comes just before the first character, and
 * so starts in the last lane. */
VECTOR_INLINE uint64_t tower_horner(const iterhash_t *hasher, uint64_t state, const void *chars,
                                    size_t count, unsigned width) {
  const tower_key *key = key_of(hasher);
  words lanes = {0, 0, 0, 0, 0, 0, 0, state};
  for (; count != 0; count -= LADDER_SPAN) {
    matrix_sum sum = {0};
    ITERHASH_UNROLL
    for (int rung = 1; rung < LADDER_RUNGS; rung++, chars = skip_chars(chars, WORD_LANES, width))
      matrix_add_product(&sum, &key->ladder.rungs[rung], load_chars(chars, width));
    matrix_add_product(&sum, &key->ladder.rungs[0], lanes);
    lanes = matrix_total(&sum) ^ load_chars(chars, width);
    chars = skip_chars(chars, WORD_LANES, width);
  }
  VERIFY_LANES(WORD_LANES, lanes[lane] <= hasher->mask);
  state = lanes[0];
  for (int lane = 1; lane < WORD_LANES; lane++)
    state = apply_linear(&key->one_step, hasher->params.bits, state) ^ lanes[lane];
  return state;
}
DEFINE_ABSORB_BLOCKS(KERNEL_TARGET static, tower_horner)

const iterhash_routine iterhash_avx512_tower_horner = {.extends = &iterhash_portable_tower_horner,
                                                       .key_size = sizeof(tower_key),
                                                       .prepare = prepare_tower,
                                                       .absorb_blocks = BY_WIDTH(tower_horner),
                                                       .block = LADDER_SPAN};

#endif
