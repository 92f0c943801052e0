#include "fuzz/steer/boundary.h"

#include "fuzz/steer/arithmetic.h"

enum { LARGEST_DISTANCE = 1 << 14 };

uint64_t roll_small(iterhash_rng *rng, uint64_t max) {
  return roll_up_to(rng, max >> roll_up_to(rng, significant_bits(max | 1) - 1));
}

/* Cuts a word into limbs of 8, 16 or 32 bits, and makes most of them extreme. */
static uint64_t extreme_limbs(iterhash_rng *rng) {
  uint32_t size = one_in(rng, 2) ? 32 : 8U << roll_up_to(rng, 1);
  uint64_t word = 0, ones = all_ones(size);
  for (uint32_t shift = 0; shift < 64; shift += size) {
    uint64_t any = roll(rng) & ones;
    const uint64_t limbs[] = {0, 0, ones, ones, 1, ones / 2 + 1, ones / 2, ones - 1, any, any, any};
    word |= limbs[roll_up_to(rng, sizeof limbs / sizeof limbs[0] - 1)] << shift;
  }
  return word;
}

static uint64_t landmark(iterhash_rng *rng, uint64_t max) {
  uint32_t bits = significant_bits(max), kind = (uint32_t)roll_up_to(rng, 15);
  uint64_t power = UINT64_C(1) << roll_up_to(rng, bits - 1);
  if (kind < 4) return 0;
  if (kind < 6) return max;
  if (kind < 8) return UINT64_C(1) << (bits - 1);
  if (kind < 10) return power;
  if (kind == 10) return UINT64_C(1) << ((8U << roll_up_to(rng, 2)) - roll_up_to(rng, 1));
  if (kind == 11) return max - power + 1;
  if (kind == 12) return max / 2;
  /* What a register's overflow is worth modulo a prime. */
  if (kind == 13) return max == UINT64_MAX ? 0 : (one_in(rng, 2) ? ~max : all_ones(bits) - max);
  return extreme_limbs(rng) & all_ones(bits);
}

uint64_t boundary_value(iterhash_rng *rng, uint64_t max) {
  if (max == 0) return 0;
  const ring range = {.max = max};
  uint64_t value = landmark(rng, max);
  if (value > max) value %= max + 1;
  if (one_in(rng, 2)) return value;
  uint64_t farthest = max < LARGEST_DISTANCE ? max : LARGEST_DISTANCE;
  uint64_t distance = one_in(rng, 2) ? 1 : roll_small(rng, farthest);
  return one_in(rng, 2) ? ring_add(&range, value, distance) : ring_sub(&range, value, distance);
}
