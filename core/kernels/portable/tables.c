/* The families that look each character up and combine the entries linearly. */
#include "core/kernels/portable/portable.h"

enum { BLOCK = 8 };

ITERHASH_UNTRACED static void prepare_rolling(const iterhash_t *hasher, void *memory) {
  rolling_key *key = memory;
  const iterhash_binary *ring = &hasher->field.binary;
  uint64_t power = ring->poly;
  for (int half = 0; half < 2; half++) {
    uint64_t *overflow = key->overflow[half];
    overflow[0] = 0;
    for (unsigned bit = 1; bit < 16; bit *= 2, power = binary_mulx(ring, power))
      for (unsigned i = 0; i < bit; i++) overflow[bit + i] = overflow[i] ^ power << ring->spare;
  }
}

/* On an aligned state. A block overflows by one byte, which is reduced by look-up. */
ITERHASH_INLINE uint64_t roll(const iterhash_t *hasher, uint64_t state, const void *chars,
                              size_t count, uint32_t spare, unsigned width) {
  const rolling_key *key = key_of(hasher);
  const uint64_t *table = hasher->params.table;
  state <<= spare;
  for (; count >= BLOCK; count -= BLOCK, chars = skip_chars(chars, BLOCK, width)) {
    uint64_t low = 0, rotated = 0;
    ITERHASH_UNROLL
    for (size_t i = 0; i < BLOCK; i++) {
      uint64_t entry = table[char_at(chars, i, width)] << spare;
      low = low << 1 ^ entry;
      rotated = rotate_left(rotated, 1) ^ entry;
    }
    uint64_t overflow = state >> (64 - BLOCK) ^ (low ^ rotated);
    VERIFY(overflow >> BLOCK == 0);
    state =
        state << BLOCK ^ low ^ key->overflow[0][overflow & 15] ^ key->overflow[1][overflow >> 4];
  }
  for (size_t i = 0; i < count; i++)
    state = state << 1 ^ table[char_at(chars, i, width)] << spare ^
            (hasher->field.binary.aligned_poly & spread_bit(state >> 63));
  return state >> spare;
}

ITERHASH_INLINE uint64_t rolling(const iterhash_t *hasher, uint64_t state, const void *chars,
                                 size_t count, unsigned width) {
  return roll(hasher, state, chars, count, hasher->field.binary.spare, width);
}
DEFINE_ABSORB(static, rolling)

const iterhash_routine iterhash_portable_rolling = {
    .key_size = sizeof(rolling_key), .prepare = prepare_rolling, .absorb = BY_WIDTH(rolling)};

/* x^bits + 1 divides x^64 + 1, so a whole word can rotate, to be folded at the end. */
ITERHASH_INLINE uint64_t rotating(const iterhash_t *hasher, uint64_t state, const void *chars,
                                  size_t count, unsigned width) {
  const uint64_t *table = hasher->params.table;
  for (; count >= BLOCK; count -= BLOCK, chars = skip_chars(chars, BLOCK, width)) {
    uint64_t sum = 0;
    ITERHASH_UNROLL
    for (size_t i = 0; i < BLOCK; i++) sum = rotate_left(sum, 1) ^ table[char_at(chars, i, width)];
    state = rotate_left(state, BLOCK) ^ sum;
  }
  for (size_t i = 0; i < count; i++)
    state = rotate_left(state, 1) ^ table[char_at(chars, i, width)];
  return fold_word(hasher, state);
}
DEFINE_ABSORB(static, rotating)

const iterhash_routine iterhash_portable_rotating = {.absorb = BY_WIDTH(rotating)};
