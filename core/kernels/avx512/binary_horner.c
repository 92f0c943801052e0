/* Polynomial hashing in binary fields. The carry-less multiplier is the bottleneck, so GFNI takes a
 * quarter of each block. */
#include "core/kernels/backend.h"

#ifdef ITERHASH_X86

#include "core/kernels/avx512/matrix.h"

#include "core/kernels/shared/carryless_horner.h"

/* One instruction makes this many products. */
enum { TINY = WORD_LANES / 2 };

typedef struct horner_key {
  power_key powers;
  /* By count - 1: the weights of the state and of all characters but the last, one to a pair. */
  words tiny_weights[TINY];
  ladder ladder;
} horner_key;

ITERHASH_UNTRACED static void prepare(const iterhash_t *hasher, void *memory) {
  horner_key *key = memory;
  prepare_binary_powers(hasher, &key->powers);
  memset(key->tiny_weights, 0, sizeof key->tiny_weights);
  for (size_t count = 1; count <= TINY; count++)
    for (size_t i = 0; i < count; i++)
      key->tiny_weights[count - 1][2 * i] = (weights_of(&key->powers, count) - 1)[i];
  uint64_t images[64];
  iterhash_binary_bit_products(&hasher->field.binary, hasher->plan.multiplier, images);
  matrix squares[SQUARINGS];
  iterhash_avx512_build_ladder(images, squares, &key->ladder);
}

/* For 1 to TINY characters. */
VECTOR_INLINE uint64_t tiny_horner(const iterhash_t *hasher, uint64_t state, const void *chars,
                                   size_t count, unsigned width) {
  const horner_key *key = key_of(hasher);
  const __m512i state_then_chars = (__m512i)(words){WORD_LANES, 0, 0, 0, 1, 0, 2, 0};
  words factors = (words)_mm512_permutex2var_epi64((__m512i)load_few_chars(chars, count, width),
                                                   state_then_chars, (__m512i)(words){state});
  word_pair sum = xor_pairs(times_low(factors, key->tiny_weights[count - 1]));
  return reduce_aligned(&hasher->field.binary, sum) ^ char_at(chars, count - 1, width);
}

#define HORNER_AT(linkage, name, width)                                                            \
  linkage iterhash_status name##_##width(const iterhash_t *hasher, const void *chars,              \
                                         size_t count, uint64_t state, uint64_t *result,           \
                                         uint64_t position) {                                      \
    if (count - 1 >= TINY)                                                                         \
      return binary_horner_##width(hasher, chars, count, state, result, position);                 \
    *result = tiny_horner(hasher, state, chars, count, width);                                     \
    return ITERHASH_OK;                                                                            \
  }
EACH_WIDTH(HORNER_AT, KERNEL_TARGET static, horner)

/* Vector r weighs t^(64 - 8r) times as much as the ninth, lane for lane, and multiplying by a
 * constant is a linear map. So the ladder adds the first eight vectors into the ninth, and they
 * need no product of their own. Its rungs alternate with the products of the later vectors, so that
 * both units stay busy. */
VECTOR_INLINE word_pair block_sum(const horner_key *key, const void *chars, unsigned width) {
  enum { PER_RUNG = (ITERHASH_POWER_BLOCK - LADDER_SPAN) / LADDER_RUNGS };
  const uint64_t *weights = weights_of(&key->powers, ITERHASH_POWER_BLOCK);
  matrix_sum moved = {0};
  words sums = {0};
  ITERHASH_UNROLL
  for (size_t rung = 0; rung < LADDER_RUNGS; rung++) {
    matrix_add_product(&moved, &key->ladder.rungs[rung],
                       load_chars(skip_chars(chars, rung * WORD_LANES, width), width));
    ITERHASH_UNROLL
    for (size_t offset = 0; offset < PER_RUNG; offset += WORD_LANES) {
      size_t i = LADDER_SPAN + rung * PER_RUNG + offset;
      if (i == LADDER_SPAN) continue;
      sums ^=
          PAIR_PRODUCTS(load_words(weights + i), load_chars(skip_chars(chars, i, width), width));
    }
    if (rung % 2 == 0) continue;
    matrix_pin(&moved);
    ITERHASH_PIN_IN("v", sums);
  }
  words ninth = load_chars(skip_chars(chars, LADDER_SPAN, width), width) ^ matrix_total(&moved);
  return xor_pairs(sums ^ PAIR_PRODUCTS(load_words(weights + LADDER_SPAN), ninth));
}

VECTOR_INLINE uint64_t horner_blocks(const iterhash_t *hasher, uint64_t state, const void *chars,
                                     size_t count, unsigned width) {
  for (size_t done = 0; done < count; done += ITERHASH_POWER_BLOCK) {
    const horner_key *key = key_of(hasher);
    ITERHASH_PIN(key); /* or the whole key is copied to the stack ahead of the loop */
    word_pair sum = block_sum(key, skip_chars(chars, done, width), width);
    state = reduce_aligned(&hasher->field.binary, sum ^ word_product(state, key->powers.powers[0]));
  }
  return state;
}
DEFINE_ABSORB_BLOCKS(KERNEL_TARGET static, horner_blocks)

const iterhash_routine iterhash_avx512_binary_horner = {.key_size = sizeof(horner_key),
                                                        .prepare = prepare,
                                                        .absorb = BY_WIDTH(horner),
                                                        .absorb_blocks = BY_WIDTH(horner_blocks),
                                                        .block = ITERHASH_POWER_BLOCK};

#endif
