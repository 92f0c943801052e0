#include "fuzz/cases/steer/boundary.h"

enum { LARGEST_DISTANCE = 1 << 14 };

uint64_t draw_small(iterhash_rng *rng, uint64_t max) {
  return draw_up_to(rng, max >> draw_up_to(rng, bit_length(max | 1) - 1));
}

/* Cuts a word into limbs of 8, 16 or 32 bits, and makes most of them extreme. */
static uint64_t extreme_limbs(iterhash_rng *rng) {
  uint32_t size = coin_flip(rng) ? 32 : 8U << draw_up_to(rng, 1);
  uint64_t word = 0, ones = low_mask(size);
  for (uint32_t shift = 0; shift < 64; shift += size) {
    uint64_t any = draw_word(rng) & ones;
    const uint64_t limbs[] = {0, 0, ones, ones, 1, ones / 2 + 1, ones / 2, ones - 1, any, any, any};
    word |= limbs[draw_up_to(rng, sizeof limbs / sizeof limbs[0] - 1)] << shift;
  }
  return word;
}

/* Of 16 draws, 4 give 0, and 2 each the largest value, the sign bit and a power of two. One each
 * gives the edge of a narrower type, a run of high ones, the middle and an overflow, and 2 give
 * limbs. */
static uint64_t boundary_itself(iterhash_rng *rng, uint64_t max) {
  uint32_t bits = bit_length(max), kind = (uint32_t)draw_up_to(rng, 15);
  uint64_t power = UINT64_C(1) << draw_up_to(rng, bits - 1);
  if (kind < 4) return 0;
  if (kind < 6) return max;
  if (kind < 8) return UINT64_C(1) << (bits - 1);
  if (kind < 10) return power;
  if (kind == 10) return UINT64_C(1) << ((8U << draw_up_to(rng, 2)) - draw_up_to(rng, 1));
  if (kind == 11) return max - power + 1;
  if (kind == 12) return max / 2;
  /* What a register's overflow is worth modulo a prime. */
  if (kind == 13) return max == UINT64_MAX ? 0 : (coin_flip(rng) ? ~max : low_mask(bits) - max);
  return extreme_limbs(rng) & low_mask(bits);
}

uint64_t boundary_value(iterhash_rng *rng, uint64_t max) {
  if (max == 0) return 0;
  const ring range = {.max = max};
  uint64_t value = boundary_itself(rng, max);
  if (value > max) value %= max + 1;
  if (coin_flip(rng)) return value;
  uint64_t farthest = max < LARGEST_DISTANCE ? max : LARGEST_DISTANCE;
  uint64_t distance = coin_flip(rng) ? 1 : draw_small(rng, farthest);
  return coin_flip(rng) ? ring_add(&range, value, distance) : ring_sub(&range, value, distance);
}

/* A limb that a carry has run through is empty, and the one where it began is small. */
static uint64_t edge_limb(iterhash_rng *rng, uint32_t size) {
  uint64_t ones = low_mask(size), few = draw_small(rng, ones);
  const uint64_t limbs[] = {0, 0, 0, ones, ones, ones, 1, few, ones - few, ones / 2 + 1};
  return limbs[draw_up_to(rng, sizeof limbs / sizeof limbs[0] - 1)];
}

/* Each limb is at an edge; or a run of them is all empty or all full, with the limb below it at an
 * edge half of the time, and the others anything. */
static wide wide_limbs(iterhash_rng *rng, uint32_t bits) {
  static const uint32_t radixes[] = {13, 26, 26, 26, 32, 44, 44, 44, 52, 64, 64};
  const uint32_t radix = radixes[draw_up_to(rng, sizeof radixes / sizeof radixes[0] - 1)],
                 count = (bits + radix - 1) / radix;
  const bool has_run = coin_flip(rng), is_full = coin_flip(rng);
  const uint64_t run = draw_up_to(rng, count - 1), run_end = run + draw_up_to(rng, count - 1 - run);
  wide value = {0};
  for (uint32_t i = 0; i < count; i++) {
    uint32_t size = (uint32_t)smaller(radix, bits - i * radix);
    uint64_t limb = !has_run || (i + 1 == run && coin_flip(rng)) ? edge_limb(rng, size)
                    : i < run || i > run_end                     ? draw_word(rng) & low_mask(size)
                    : is_full                                    ? low_mask(size)
                                                                 : 0;
    value = wide_with_bits(value, i * radix, limb);
  }
  return value;
}

/* Of 16 draws, 4 give 0, which is next to the largest value and to those with a second form, 2 a
 * multiple of 2^128, one a power of two, and the others limbs. */
static wide wide_boundary_itself(iterhash_rng *rng, uint32_t bits, uint64_t kind) {
  if (kind < 4) return wide_of(0);
  if (kind < 6) return wide_joined(draw_up_to(rng, low_mask(bits - 128)), 0);
  if (kind == 6) return wide_with_bits(wide_of(0), (uint32_t)draw_up_to(rng, bits - 1), 1);
  return wide_limbs(rng, bits);
}

/* Unreduced values differ from their residues by 5 at the low end, so near means up to about that.
 */
wide wide_boundary_value(iterhash_rng *rng, wide max) {
  const wide size = wide_sum(max, wide_of(1));
  const uint64_t kind = draw_up_to(rng, 15);
  wide value = wide_sum(size, wide_boundary_itself(rng, 128 + bit_length(max.words[2]), kind));
  /* Limbs have their own neighbours already. */
  if (kind < 7 ? !one_in(rng, 4) : one_in(rng, 4)) {
    wide distance = wide_of(one_in(rng, 3) ? draw_small(rng, UINT64_MAX)
                                           : 1 + draw_up_to(rng, coin_flip(rng) ? 0 : 5));
    value = coin_flip(rng) ? wide_sum(value, distance) : wide_difference(value, distance);
  }
  while (wide_exceeds(value, max)) value = wide_difference(value, size);
  return value;
}
