/* POLYVAL and GHASH on a carry-less multiplier. n blocks take the state y to
 *
 *   (y + m_1) H^n + m_2 H^(n - 1) + ... + m_n H,
 *
 * in Montgomery's products, whose one reduction can wait for the whole sum. */
#ifndef CORE_KERNELS_SHARED_CARRYLESS_POLYVAL_H
#define CORE_KERNELS_SHARED_CARRYLESS_POLYVAL_H

#include "core/field/polyval.h"
#include "core/kernels/shared/carryless_field.h"

enum { POLYVAL_POWERS = 16 * PAIR_LANES };

/* For shuffle_bytes. */
#define SWAPPED_WORDS ((word_pair){0x0f0e0d0c0b0a0908, 0x0706050403020100})

typedef struct polyval_key {
  word_pair powers[POLYVAL_POWERS];    /* descending to the first */
  word_pair word_sums[POLYVAL_POWERS]; /* the XOR of the two words of each, in both */
} polyval_key;

/* Karatsuba's three products, of the low words, of the high words and of the words' sums. */
typedef struct product_parts {
  word_pair low, high, crossed;
} product_parts;

VECTOR_INLINE word_pair swap_words(word_pair pair) {
  return (word_pair){pair[1], pair[0]};
}

VECTOR_INLINE void add_block_product(product_parts *sum, word_pair block, word_pair power,
                                     word_pair word_sum) {
  sum->low ^= pair_times_low(block, power);
  sum->high ^= pair_times_high(block, power);
  sum->crossed ^= pair_times_low(block ^ swap_words(block), word_sum);
}

/* The modulus is 1 + x^64 T + x^128, with T the high terms. Adding it times the lowest word w
 * clears that word, so a division by x^64 drops w, and adds w T + w x^64. Two of those divide by
 * x^128. */
VECTOR_INLINE word_pair polyval_reduce(product_parts sum) {
  const word_pair terms = {POLYVAL_HIGH_TERMS};
  word_pair middle = sum.crossed ^ sum.low ^ sum.high;
  middle ^= swap_words(sum.low) ^ pair_times_low(sum.low, terms);
  return sum.high ^ swap_words(middle) ^ pair_times_low(middle, terms);
}

/* Each power is the product of two of half its exponent, so few wait for one another. */
KERNEL_TARGET ITERHASH_UNTRACED static void prepare_polyval(const iterhash_t *hasher,
                                                            void *memory) {
  polyval_key *key = memory;
  word_pair *powers = key->powers + POLYVAL_POWERS, *word_sums = key->word_sums + POLYVAL_POWERS;
  powers[-1] =
      (word_pair){(uint64_t)hasher->plan.wide_multiplier, high_word(hasher->plan.wide_multiplier)};
  word_sums[-1] = powers[-1] ^ swap_words(powers[-1]);
  for (ptrdiff_t i = 2; i <= POLYVAL_POWERS; i++) {
    product_parts product = {0};
    add_block_product(&product, powers[-(i / 2)], powers[i / 2 - i], word_sums[i / 2 - i]);
    powers[-i] = polyval_reduce(product);
    word_sums[-i] = powers[-i] ^ swap_words(powers[-i]);
  }
}

/* The first vector comes last, so that no other product waits for the state. */
VECTOR_INLINE product_parts sum_vectors(const polyval_key *key, size_t first_power, word_pair state,
                                        const uint8_t *blocks, size_t vectors, bool reversed) {
  words low = {0}, high = {0}, crossed = {0};
  for (size_t next = 1; next <= vectors; next++) {
    size_t i = next == vectors ? 0 : next;
    words block = reverse_blocks_if(load_words(blocks + i * VECTOR_BYTES), reversed);
    if (i == 0) block ^= (words){state[0], state[1]};
    words power = load_words(key->powers + first_power + i * PAIR_LANES);
    low ^= times_low(block, power);
    high ^= times_high(block, power);
    crossed ^= times_low(block ^ shuffle_bytes(block, broadcast_pair(SWAPPED_WORDS)),
                         load_words(key->word_sums + first_power + i * PAIR_LANES));
  }
  return (product_parts){xor_pairs(low), xor_pairs(high), xor_pairs(crossed)};
}

/* For 1 to POLYVAL_POWERS blocks. */
VECTOR_INLINE word_pair polyval_batch(const polyval_key *key, word_pair state,
                                      const uint8_t *blocks, size_t count, bool reversed) {
  size_t first_power = POLYVAL_POWERS - count, vectors = count / PAIR_LANES;
  product_parts sum = {0};
  if (vectors != 0) sum = sum_vectors(key, first_power, state, blocks, vectors, reversed);
  for (size_t i = vectors * PAIR_LANES; i < count; i++)
    add_block_product(&sum,
                      load_one_block(blocks + 16 * i, reversed) ^ (i == 0 ? state : (word_pair){0}),
                      key->powers[first_power + i], key->word_sums[first_power + i]);
  return polyval_reduce(sum);
}

VECTOR_INLINE void polyval_blocks(const iterhash_t *hasher, uint64_t state[3],
                                  const uint8_t *blocks, size_t count, bool reversed) {
  const polyval_key *key = key_of(hasher);
  word_pair held = load_pair(state);
  for (; count >= POLYVAL_POWERS; count -= POLYVAL_POWERS, blocks += 16 * POLYVAL_POWERS) {
    ITERHASH_PIN(key); /* or the whole key is copied to the stack ahead of the loop */
    held = polyval_batch(key, held, blocks, POLYVAL_POWERS, reversed);
  }
  if (count != 0) held = polyval_batch(key, held, blocks, count, reversed);
  memcpy(state, &held, sizeof held);
}

KERNEL_TARGET static void polyval(const iterhash_t *hasher, uint64_t state[3],
                                  const uint8_t *blocks, size_t count) {
  polyval_blocks(hasher, state, blocks, count, false);
}

KERNEL_TARGET static void ghash(const iterhash_t *hasher, uint64_t state[3], const uint8_t *blocks,
                                size_t count) {
  polyval_blocks(hasher, state, blocks, count, true);
}

#define POLYVAL_MEMBERS(name)                                                                      \
  .key_size = sizeof(polyval_key), .prepare = prepare_polyval, .absorb_wide = (name)

#endif
