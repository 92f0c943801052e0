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

wide wide_boundary_value(iterhash_rng *rng, wide max) {
  wide value;
  bool is_below = false; /* in a higher word already, which frees the lower ones */
  for (size_t i = WIDE_WORDS; i-- > 0;) {
    value.words[i] = boundary_value(rng, is_below ? UINT64_MAX : max.words[i]);
    is_below |= value.words[i] < max.words[i];
  }
  return value;
}
