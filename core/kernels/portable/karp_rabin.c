/* Karp-Rabin on the scalar multiplier. */
#include "core/kernels/shared/karp_rabin.h"

ITERHASH_UNTRACED static void prepare(const iterhash_t *hasher, void *memory) {
  karp_rabin_key *key = memory;
  uint64_t offset = hasher->params.offset, sign = integer_multiply_add(hasher, 0, 0, hasher->sign);
  const uint64_t constants[2] = {offset, integer_subtract(hasher, offset, sign)};
  uint64_t power = 1, biases[2] = {0};
  for (size_t i = 0; i <= ITERHASH_POWER_BLOCK; i++) {
    size_t place =
        hasher->plan.ascends ? (i + 1) % (ITERHASH_POWER_BLOCK + 1) : ITERHASH_POWER_BLOCK - i;
    key->weights.powers[place] = power;
    power = integer_multiply_add(hasher, power, hasher->plan.multiplier, 0);
    for (size_t j = 0; j < 2; j++) {
      key->biases[j][i] = biases[j];
      biases[j] = integer_multiply_add(hasher, biases[j], hasher->plan.multiplier, constants[j]);
    }
  }
}

ITERHASH_INLINE uint64_t karp_rabin(const iterhash_t *hasher, uint64_t state, const void *chars,
                                    size_t count, uint64_t position, unsigned width) {
  return karp_rabin_by(scalar_product_sum, hasher, state, chars, count, position, width);
}
DEFINE_POSITIONAL_ABSORB(static, karp_rabin)

const iterhash_routine iterhash_portable_karp_rabin = {
    .key_size = sizeof(karp_rabin_key), .prepare = prepare, .absorb = BY_WIDTH(karp_rabin)};
