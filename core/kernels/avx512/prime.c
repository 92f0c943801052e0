/* Prime fields on IFMA, which multiplies the low 52 bits of two words and adds the low or the high
 * 52 bits of the product to a third. A word is such a limb, and 12 bits above it. */
#include "core/kernels/backend.h"

#ifdef ITERHASH_X86

#include "core/kernels/avx512/avx512.h"
#include "core/kernels/shared/karp_rabin.h"

enum { LIMB_BITS = 52 };

/* Sums of weight 1, 2^52 and 2^104. Each partial product has its own, so that none waits. */
typedef struct limb_sums {
  words low, middle[3], high[3];
} limb_sums;

/* With B = 2^52, weight = w + B w' and c = d + B d', where w' and d' are below 2^12:
 *
 *   weight c = lo(w d) + B (hi(w d) + lo(w' d) + lo(w d')) + B^2 (hi(w' d) + hi(w d') + w' d').
 *
 * For characters of up to 32 bits, d' is 0 and w' d is below 2^44, so three terms remain. */
VECTOR_INLINE void add_products(limb_sums *sums, words weight, words c, unsigned width) {
  words weight_top = weight >> LIMB_BITS, c_top = c >> LIMB_BITS;
  add_low(&sums->low, weight, c);
  add_high(&sums->middle[0], weight, c);
  add_low(&sums->middle[1], weight_top, c);
  if (width < 64) return;
  add_low(&sums->middle[2], weight, c_top);
  add_high(&sums->high[0], weight_top, c);
  add_high(&sums->high[1], weight, c_top);
  add_low(&sums->high[2], weight_top, c_top);
}

/* A lane sums at most three limbs for each of its characters. So all lanes together stay below
 * 3 * SUM_BLOCK * 2^52, which fits a word. */
VECTOR_INLINE uint64_t total_of(words sum) {
  _Static_assert(3 * SUM_BLOCK <= 1 << (64 - LIMB_BITS), "the total must fit a word");
  VERIFY_LANES(WORD_LANES, sum[lane] >> LIMB_BITS < 3 * SUM_BLOCK / WORD_LANES);
  return sum_words(sum);
}

VECTOR_INLINE iterhash_sum vector_product_sum(const uint64_t *weights, const void *chars,
                                              size_t count, uint64_t sign, unsigned width) {
  enum { VECTORS = VECTOR_SUM_STEP / WORD_LANES };
  const size_t chains = width == 64 ? 2 : VECTORS;
  limb_sums sums[VECTORS] = {0};
  VERIFY(count % VECTOR_SUM_STEP == 0);
  for (size_t i = 0; i < count;) {
    ITERHASH_UNROLL
    for (size_t vector = 0; vector < VECTORS; vector++, i += WORD_LANES)
      add_products(&sums[vector % chains], load_words(weights + i),
                   load_chars(skip_chars(chars, i, width), width) ^ sign, width);
  }
  words low = {0}, middle = {0}, high = {0};
  ITERHASH_UNROLL
  for (const limb_sums *chain = sums; chain < sums + VECTORS; chain++) {
    low += chain->low;
    middle += chain->middle[0] + chain->middle[1] + chain->middle[2];
    high += chain->high[0] + chain->high[1] + chain->high[2];
  }
  uint64_t top = total_of(high);
  iterhash_sum sum = {.low = (iterhash_u128)top << 2 * LIMB_BITS,
                      .top = top >> (128 - 2 * LIMB_BITS)};
  sum_add(&sum, ((iterhash_u128)total_of(middle) << LIMB_BITS) + total_of(low));
  return sum;
}

VECTOR_INLINE uint64_t horner(const iterhash_t *hasher, uint64_t state, const void *chars,
                              size_t count, unsigned width) {
  return prime_horner_by(vector_product_sum, hasher, state, chars, count, width);
}
DEFINE_ABSORB_BLOCKS(KERNEL_TARGET static, horner)

VECTOR_INLINE uint64_t dot(const iterhash_t *hasher, uint64_t state, const void *chars,
                           size_t count, uint64_t position, unsigned width) {
  return prime_dot_by(vector_product_sum, hasher, state, chars, count, position, width);
}
EACH_WIDTH(POSITIONAL_BLOCKS_AT, KERNEL_TARGET static, dot)

VECTOR_INLINE uint64_t karp_rabin(const iterhash_t *hasher, uint64_t state, const void *chars,
                                  size_t count, uint64_t position, unsigned width) {
  return karp_rabin_by(vector_product_sum, hasher, state, chars, count, position, width);
}
EACH_WIDTH(POSITIONAL_BLOCKS_AT, KERNEL_TARGET static, karp_rabin)

const iterhash_routine iterhash_avx512_karp_rabin = {.extends = &iterhash_portable_karp_rabin,
                                                     .absorb_blocks = BY_WIDTH(karp_rabin),
                                                     .block = VECTOR_SUM_STEP};

const iterhash_routine iterhash_avx512_prime_horner = {.extends = &iterhash_portable_prime_horner,
                                                       .absorb_blocks = BY_WIDTH(horner),
                                                       .block = VECTOR_SUM_STEP};

const iterhash_routine iterhash_avx512_prime_dot = {.extends = &iterhash_portable_prime_dot,
                                                    .absorb_blocks = BY_WIDTH(dot),
                                                    .block = VECTOR_SUM_STEP};

#endif
