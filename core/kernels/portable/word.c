/* mul*y + c modulo 2^bits, eight characters at a time. The state is masked only at the end. */
#include "core/kernels/portable/portable.h"

enum { BLOCK = 8 };

ITERHASH_UNTRACED static void prepare(const iterhash_t *hasher, void *memory) {
  uint64_t *powers = ((power_key *)memory)->powers, power = 1;
  for (size_t i = ITERHASH_POWER_BLOCK + 1; i-- > 0; power *= hasher->plan.multiplier)
    powers[i] = power;
}

ITERHASH_INLINE uint64_t evaluate(const iterhash_t *hasher, uint64_t state, const void *chars,
                                  size_t count, uint64_t sign, unsigned width) {
  const uint64_t *weights = weights_of(key_of(hasher), BLOCK);
  for (; count >= BLOCK; count -= BLOCK, chars = skip_chars(chars, BLOCK, width)) {
    uint64_t sum = extend_sign(char_at(chars, BLOCK - 1, width), sign);
    ITERHASH_UNROLL
    for (size_t i = 0; i < BLOCK - 1; i++) {
      sum += weights[i] * extend_sign(char_at(chars, i, width), sign);
      ITERHASH_PIN(sum);
    }
    state = state * weights[-1] + sum;
  }
  for (size_t i = 0; i < count; i++)
    state = state * hasher->plan.multiplier + extend_sign(char_at(chars, i, width), sign);
  return state & hasher->mask;
}

ITERHASH_INLINE uint64_t horner(const iterhash_t *hasher, uint64_t state, const void *chars,
                                size_t count, unsigned width) {
  if (hasher->sign == 0) return evaluate(hasher, state, chars, count, 0, width);
  return evaluate(hasher, state, chars, count, hasher->sign, width);
}
DEFINE_ABSORB(static, horner)

const iterhash_routine iterhash_portable_word_horner = {
    .key_size = sizeof(power_key), .prepare = prepare, .absorb = BY_WIDTH(horner)};
