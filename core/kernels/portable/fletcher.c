/* Fletcher's sums, a character at a time. */
#include "core/kernels/shared/fletcher.h"

static void prepare(const iterhash_t *hasher, void *key) {
  uint64_t mod = hasher->params.mod;
  *(fletcher_key *)key = (fletcher_key){(mod - hasher->sign % mod) % mod, UINT64_MAX / mod};
}

ITERHASH_INLINE fletcher_totals total_of(const iterhash_t *hasher, const void *chars, size_t count,
                                         uint64_t sign, unsigned width) {
  fletcher_totals totals = {0};
  for (size_t i = 0; i < count; i++) {
    uint64_t c = char_at(chars, i, width) ^ sign;
    totals.plain += width == 64 ? fletcher_reduce(hasher, c) : c;
    totals.weighted += totals.plain;
  }
  return totals;
}

ITERHASH_INLINE uint64_t fletcher(const iterhash_t *hasher, uint64_t state, const void *chars,
                                  size_t count, unsigned width) {
  return fletcher_by(total_of, hasher, state, chars, count, width);
}
DEFINE_ABSORB(static, fletcher)

const iterhash_routine iterhash_portable_fletcher = {
    .key_size = sizeof(fletcher_key), .prepare = prepare, .absorb = BY_WIDTH(fletcher)};
