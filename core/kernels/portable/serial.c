/* The families in which each step needs the one before. One string runs at the latency of a step,
 * so only a batch can go faster. Bits above `bits` hold junk until the end. */
#include <string.h>

#include "core/kernels/portable/portable.h"

enum { LANES = 8, UNROLLED = 8 };

/* Copied out of the hasher, so that they stay in registers. */
typedef struct constants {
  uint64_t multiplier;
  uint64_t right_mask; /* the bits of y >> right that come from below `bits` */
  uint32_t shift, left, right;
  const uint8_t *small_table;
  const uint64_t *table;
} constants;

typedef uint64_t step_function(const constants *with, uint64_t y, uint64_t c);

ITERHASH_INLINE constants constants_of(const iterhash_t *hasher) {
  const iterhash_params *params = &hasher->params;
  const uint8_t *small_table = key_of(hasher);
  ITERHASH_PIN(small_table); /* an address with an offset takes longer */
  return (constants){.multiplier = params->mul,
                     .right_mask = hasher->mask >> params->right,
                     .shift = params->shift,
                     .left = params->left,
                     .right = params->right,
                     .small_table = small_table,
                     .table = params->table};
}

ITERHASH_INLINE uint64_t bernstein_step(const constants *with, uint64_t y, uint64_t c) {
  return ((y << with->shift) + y) ^ c;
}

ITERHASH_INLINE uint64_t fnv1_step(const constants *with, uint64_t y, uint64_t c) {
  return y * with->multiplier ^ c;
}

ITERHASH_INLINE uint64_t fnv1a_step(const constants *with, uint64_t y, uint64_t c) {
  return (y ^ c) * with->multiplier;
}

ITERHASH_INLINE uint64_t sax_step(const constants *with, uint64_t y, uint64_t c) {
  uint64_t upward = (y << with->left) + c;
  ITERHASH_PIN(upward);
  return y ^ (upward + (y >> with->right & with->right_mask));
}

ITERHASH_INLINE uint64_t sxx_step(const constants *with, uint64_t y, uint64_t c) {
  uint64_t upward = y ^ c;
  ITERHASH_PIN(upward);
  upward ^= y << with->left;
  ITERHASH_PIN(upward);
  return upward ^ (y >> with->right & with->right_mask);
}

ITERHASH_INLINE uint64_t small_pearson_step(const constants *with, uint64_t y, uint64_t c) {
  ITERHASH_PIN(y); /* or the index is computed in a byte and widened again */
  return with->small_table[y ^ c];
}

ITERHASH_INLINE uint64_t large_pearson_step(const constants *with, uint64_t y, uint64_t c) {
  return with->table[y ^ c];
}

ITERHASH_INLINE uint64_t run(step_function *step, const iterhash_t *hasher, uint64_t state,
                             const void *chars, size_t count, uint64_t sign, unsigned width) {
  const constants with = constants_of(hasher);
  for (; count >= UNROLLED; count -= UNROLLED, chars = skip_chars(chars, UNROLLED, width)) {
    ITERHASH_UNROLL
    for (size_t i = 0; i < UNROLLED; i++)
      state = step(&with, state, extend_sign(char_at(chars, i, width), sign));
  }
  for (size_t i = 0; i < count; i++)
    state = step(&with, state, extend_sign(char_at(chars, i, width), sign));
  return state & hasher->mask;
}

ITERHASH_INLINE void run_lanes(step_function *step, const iterhash_t *hasher, uint64_t *states,
                               const void *const *chars, size_t count, uint64_t sign,
                               unsigned width) {
  const constants with = constants_of(hasher);
  uint64_t held[LANES];
  memcpy(held, states, sizeof held);
  for (size_t i = 0; i < count; i++) {
    ITERHASH_UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
      held[lane] = step(&with, held[lane], extend_sign(char_at(chars[lane], i, width), sign));
  }
  for (size_t lane = 0; lane < LANES; lane++) states[lane] = held[lane] & hasher->mask;
}

/* Unsigned bytes, the usual input, get loops of their own. */
#define DEFINE_SERIAL(name, ...)                                                                   \
  ITERHASH_INLINE uint64_t name(const iterhash_t *hasher, uint64_t state, const void *chars,       \
                                size_t count, unsigned width) {                                    \
    if (width == 8 && ITERHASH_LIKELY(hasher->sign == 0))                                          \
      return run(name##_step, hasher, state, chars, count, 0, width);                              \
    return run(name##_step, hasher, state, chars, count, hasher->sign, width);                     \
  }                                                                                                \
  static void name##_lanes(const iterhash_t *hasher, uint64_t *states, const void *const *chars,   \
                           size_t count, unsigned width) {                                         \
    if (width == 8 && ITERHASH_LIKELY(hasher->sign == 0)) {                                        \
      run_lanes(name##_step, hasher, states, chars, count, 0, width);                              \
    } else {                                                                                       \
      run_lanes(name##_step, hasher, states, chars, count, hasher->sign, width);                   \
    }                                                                                              \
  }                                                                                                \
  DEFINE_ABSORB(static, name)                                                                      \
  const iterhash_routine iterhash_portable_##name = {                                              \
      .absorb = BY_WIDTH(name), .absorb_lanes = name##_lanes, .lane_count = LANES, __VA_ARGS__}

/* A table of bytes needs no scaled index, which saves a cycle in each step. */
ITERHASH_UNTRACED static void prepare_small_pearson(const iterhash_t *hasher, void *key) {
  memset(key, 0, UINT8_MAX + 1); /* vectors load all of it */
  for (size_t i = 0; i < hasher->params.table_size; i++)
    ((uint8_t *)key)[i] = (uint8_t)hasher->params.table[i];
}

DEFINE_SERIAL(bernstein, .key_size = 0);
DEFINE_SERIAL(fnv1, .key_size = 0);
DEFINE_SERIAL(fnv1a, .key_size = 0);
DEFINE_SERIAL(sax, .key_size = 0);
DEFINE_SERIAL(sxx, .key_size = 0);
DEFINE_SERIAL(small_pearson, .key_size = UINT8_MAX + 1, .prepare = prepare_small_pearson);
DEFINE_SERIAL(large_pearson, .key_size = 0);
