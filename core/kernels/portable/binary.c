/* Binary fields and their towers without a carry-less multiplier. */
#include "core/field/tower.h"
#include "core/kernels/portable/portable.h"

/* From the images of single bits. */
ITERHASH_UNTRACED static void tabulate(const uint64_t bit_images[64], linear_key *key) {
  for (unsigned nibble = 0; nibble < 16; nibble++) {
    uint64_t *images = key->images[nibble];
    images[0] = 0;
    for (unsigned value = 1; value < 16; value++)
      images[value] =
          images[value & (value - 1)] ^ bit_images[4 * nibble + (unsigned)__builtin_ctz(value)];
  }
}

static void prepare_binary(const iterhash_t *hasher, void *key) {
  uint64_t images[64];
  iterhash_binary_bit_products(&hasher->field.binary, hasher->plan.multiplier, images);
  tabulate(images, key);
}

static void prepare_tower(const iterhash_t *hasher, void *key) {
  uint64_t images[64] = {0};
  iterhash_tower_step_images(hasher->params.bits, hasher->params.k, hasher->params.poly, images);
  tabulate(images, key);
}

ITERHASH_INLINE uint64_t linear_horner(const iterhash_t *hasher, uint64_t state, const void *chars,
                                       size_t count, unsigned width) {
  for (size_t i = 0; i < count; i++)
    state = apply_linear(key_of(hasher), hasher->params.bits, state) ^ char_at(chars, i, width);
  return state;
}
DEFINE_ABSORB(static, linear_horner)

const iterhash_routine iterhash_portable_binary_horner = {
    .key_size = sizeof(linear_key), .prepare = prepare_binary, .absorb = BY_WIDTH(linear_horner)};

const iterhash_routine iterhash_portable_tower_horner = {
    .key_size = sizeof(linear_key), .prepare = prepare_tower, .absorb = BY_WIDTH(linear_horner)};

ITERHASH_INLINE uint64_t binary_dot(const iterhash_t *hasher, uint64_t state, const void *chars,
                                    size_t count, uint64_t position, unsigned width) {
  const uint64_t *weights = hasher->params.table + position + 1;
  iterhash_u128 sum = state;
  for (size_t i = 0; i < count; i++)
    sum ^= iterhash_clmul_portable(weights[i], char_at(chars, i, width));
  return iterhash_binary_reduce_portable(&hasher->field.binary, sum);
}
DEFINE_POSITIONAL_ABSORB(static, binary_dot)

const iterhash_routine iterhash_portable_binary_dot = {.absorb = BY_WIDTH(binary_dot)};
