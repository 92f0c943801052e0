/* Poly1305 on vectors. With L lanes and R = r^L, lane l sums every L-th block by Horner's rule in
 * R, and is multiplied by r^(L - l) at the end. Four vectors share one round of carries:
 *
 *   sum' = sum R^4 + m_1 R^3 + m_2 R^2 + m_3 R + m_4.
 *
 * The kernel defines LIMBS limbs of RADIX bits, and for them:
 *
 *   column                        a sum of products of limbs, whose member `low` is words
 *   add_to_column(&column, a, b)  adds a product
 *   column_overflow(column)       what it holds beside `low`, in units of the next column
 *   CARRY_PASSES                  how many bring the limbs of a round below 2^(RADIX + 1) */
#ifndef CORE_KERNELS_SHARED_POLY1305_LANES_H
#define CORE_KERNELS_SHARED_POLY1305_LANES_H

#include "core/field/poly1305.h"
#include "core/kernels/shared/vectors.h"

/* WRAP is what 2^(LIMBS RADIX) comes to modulo p. */
enum { WRAP = 5 << (LIMBS * RADIX - 130), ROUND_VECTORS = 4, FEWEST_BLOCKS = 2 * WORD_LANES };

typedef struct limbs {
  words limb[LIMBS];
} limbs;

typedef struct multiplier {
  limbs plain, wrapped; /* the second is the first times WRAP */
} multiplier;

typedef struct poly1305_key {
  multiplier strides[ROUND_VECTORS]; /* R to R^4 */
  multiplier last;                   /* r^L down to r */
} poly1305_key;

VECTOR_INLINE multiplier multiplier_of(limbs plain) {
  multiplier made = {plain, plain};
  ITERHASH_UNROLL
  for (unsigned i = 0; i < LIMBS; i++) made.wrapped.limb[i] *= WRAP;
  return made;
}

/* Each power is the product of two of half its exponent, so few wait for one another. */
KERNEL_TARGET ITERHASH_UNTRACED static void prepare_poly1305(const iterhash_t *hasher,
                                                             void *memory) {
  poly1305_key *key = memory;
  iterhash_sum powers[WORD_LANES + 1] = {{1, 0}, {hasher->plan.wide_multiplier, 0}};
  for (size_t i = 2; i <= WORD_LANES; i++)
    powers[i] = iterhash_poly1305_mul(powers[i / 2], powers[i - i / 2]);
  limbs made = {0};
  for (unsigned i = 0; i < LIMBS; i++)
    for (size_t lane = 0; lane < WORD_LANES; lane++)
      made.limb[i][lane] = poly1305_limb(powers[WORD_LANES - lane], i, RADIX);
  key->last = multiplier_of(made);
  iterhash_sum stride = powers[WORD_LANES];
  for (size_t k = 0; k < ROUND_VECTORS; k++) {
    if (k != 0) stride = iterhash_poly1305_mul(stride, powers[WORD_LANES]);
    for (unsigned i = 0; i < LIMBS; i++) made.limb[i] = broadcast(poly1305_limb(stride, i, RADIX));
    key->strides[k] = multiplier_of(made);
  }
}

/* WORD_LANES blocks, each with its bit 128. */
VECTOR_INLINE limbs load_limbs(const uint8_t *blocks) {
  words first = load_words(blocks), second = load_words(blocks + VECTOR_BYTES);
  words low = __builtin_shufflevector(first, second, EVEN_WORDS(0)),
        high = __builtin_shufflevector(first, second, EVEN_WORDS(1));
  limbs loaded;
  ITERHASH_UNROLL
  for (unsigned i = 0; i < LIMBS; i++) {
    unsigned shift = i * RADIX;
    words bits = shift >= 64 ? high >> shift % 64 : low >> shift % 64;
    if (shift < 64 && shift + RADIX > 64) bits |= high << (64 - shift) % 64;
    loaded.limb[i] =
        i + 1 < LIMBS ? bits & low_mask(RADIX) : bits | UINT64_C(1) << (128 - shift) % 64;
  }
  return loaded;
}

VECTOR_INLINE void add_limb_product(column sums[LIMBS], limbs a, const multiplier *b) {
  ITERHASH_UNROLL
  for (unsigned i = 0; i < LIMBS; i++) {
    VERIFY_LANES(WORD_LANES, a.limb[i][lane] >> (RADIX + 1) == 0);
    ITERHASH_UNROLL
    for (unsigned k = 0; k < LIMBS; k++)
      add_to_column(&sums[k], a.limb[i],
                    (i > k ? &b->wrapped : &b->plain)->limb[(k + LIMBS - i) % LIMBS]);
  }
}

/* Adds to each limb what the one below it gives up. The top limb's goes round to the lowest. */
VECTOR_INLINE limbs pass_on(limbs kept, limbs given) {
  ITERHASH_UNROLL
  for (unsigned i = 0; i < LIMBS; i++)
    kept.limb[(i + 1) % LIMBS] += given.limb[i] * (i + 1 < LIMBS ? 1 : WRAP);
  return kept;
}

VECTOR_INLINE limbs carry(const column sums[LIMBS]) {
  limbs kept, given;
  ITERHASH_UNROLL
  for (unsigned i = 0; i < LIMBS; i++) {
    kept.limb[i] = sums[i].low;
    given.limb[i] = column_overflow(sums[i]);
  }
  ITERHASH_UNROLL
  for (unsigned pass = 0; pass < CARRY_PASSES; pass++) {
    kept = pass_on(kept, given);
    ITERHASH_UNROLL
    for (unsigned i = 0; i < LIMBS; i++) {
      given.limb[i] = kept.limb[i] >> RADIX;
      kept.limb[i] &= low_mask(RADIX);
    }
  }
  return pass_on(kept, given);
}

/* Takes in 1 to ROUND_VECTORS vectors. The sum's own product comes last, so that the others need
 * not wait for it. */
VECTOR_INLINE limbs take_vectors(const poly1305_key *key, limbs sum, const uint8_t *blocks,
                                 size_t vectors) {
  limbs latest = load_limbs(blocks + (vectors - 1) * 2 * VECTOR_BYTES);
  column sums[LIMBS];
  ITERHASH_UNROLL
  for (unsigned i = 0; i < LIMBS; i++) sums[i] = (column){.low = latest.limb[i]};
  ITERHASH_UNROLL
  for (size_t i = 0; i < ROUND_VECTORS - 1; i++)
    if (i + 1 < vectors)
      add_limb_product(sums, load_limbs(blocks + i * 2 * VECTOR_BYTES),
                       &key->strides[vectors - 2 - i]);
  add_limb_product(sums, sum, &key->strides[vectors - 1]);
  return carry(sums);
}

KERNEL_TARGET ITERHASH_NOINLINE static void poly1305_vectors(const poly1305_key *key,
                                                             uint64_t state[3],
                                                             const uint8_t *blocks,
                                                             size_t vectors) {
  limbs sum = load_limbs(blocks);
  ITERHASH_UNROLL
  for (unsigned i = 0; i < LIMBS; i++)
    sum.limb[i] += (words){poly1305_limb(load_sum(state), i, RADIX)};
  size_t done = 1;
  for (; vectors - done >= ROUND_VECTORS; done += ROUND_VECTORS) {
    ITERHASH_PIN(key); /* or the whole key is copied to the stack ahead of the loop */
    sum = take_vectors(key, sum, blocks + done * 2 * VECTOR_BYTES, ROUND_VECTORS);
  }
  if (done != vectors)
    sum = take_vectors(key, sum, blocks + done * 2 * VECTOR_BYTES, vectors - done);
  column sums[LIMBS] = {0};
  add_limb_product(sums, sum, &key->last);
  sum = carry(sums);
  uint64_t totals[LIMBS];
  ITERHASH_UNROLL
  for (unsigned i = 0; i < LIMBS; i++) totals[i] = sum_words(sum.limb[i]);
  store_sum(poly1305_of_limbs(totals, LIMBS, RADIX), state);
}

static void poly1305(const iterhash_t *hasher, uint64_t state[3], const uint8_t *blocks,
                     size_t count) {
  size_t done = count < FEWEST_BLOCKS ? 0 : count - count % WORD_LANES;
  if (done != 0) poly1305_vectors(key_of(hasher), state, blocks, done / WORD_LANES);
  if (done != count) iterhash_poly1305_blocks(hasher, state, blocks + 16 * done, count - done);
}

#define POLY1305_MEMBERS                                                                           \
  .key_size = sizeof(poly1305_key), .prepare = prepare_poly1305, .absorb_wide = poly1305

#endif
