/* Prime fields on the scalar multiplier. */
#include "core/kernels/shared/prime_blocks.h"

/* Each power is the product of two of half its exponent, so few wait for one another. */
ITERHASH_UNTRACED static void prepare(const iterhash_t *hasher, void *memory) {
  const iterhash_prime field = hasher->field.prime;
  uint64_t *zeroth = ((power_key *)memory)->powers + ITERHASH_POWER_BLOCK;
  zeroth[0] = 1;
  zeroth[-1] = hasher->plan.multiplier;
  for (ptrdiff_t i = 2; i <= ITERHASH_POWER_BLOCK; i++)
    zeroth[-i] = prime_reduce(&field, (iterhash_u128)zeroth[-(i / 2)] * zeroth[i / 2 - i]);
}

ITERHASH_INLINE uint64_t horner(const iterhash_t *hasher, uint64_t state, const void *chars,
                                size_t count, unsigned width) {
  return prime_horner_by(scalar_product_sum, hasher, state, chars, count, width);
}
DEFINE_ABSORB(static, horner)

ITERHASH_INLINE uint64_t dot(const iterhash_t *hasher, uint64_t state, const void *chars,
                             size_t count, uint64_t position, unsigned width) {
  return prime_dot_by(scalar_product_sum, hasher, state, chars, count, position, width);
}
DEFINE_POSITIONAL_ABSORB(static, dot)

const iterhash_routine iterhash_portable_prime_horner = {
    .key_size = sizeof(power_key), .prepare = prepare, .absorb = BY_WIDTH(horner)};

const iterhash_routine iterhash_portable_prime_dot = {.absorb = BY_WIDTH(dot)};
