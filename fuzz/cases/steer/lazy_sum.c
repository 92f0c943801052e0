#include "fuzz/cases/steer/lazy_sum.h"

#include "fuzz/cases/steer/boundary.h"

/* 0 stands for 2^128. */
static double_word limit_of(const steerer *steering, sum_limit limit) {
  uint64_t max = steering->steps.is.ring.max;
  uint32_t bits = bit_length(max), product_bits = bits + bit_length(steering->limits.high);
  if (limit == SUM_LIMIT_REDUCER) return (double_word)(max + 1) << 64;
  uint32_t half = limit == SUM_LIMIT_LIMBS ? bits
                  : product_bits > 64      ? 64
                  : product_bits > 32      ? 32
                                           : 16;
  return (double_word)1 << half << half;
}

/* Let `room` be what the sum of the earlier products lacks to one short of the next multiple of the
 * limit. The character floor(room / weight) leaves the sum below that multiple by at most the
 * weight, and one more takes it past by less than the weight. So any position will do whose largest
 * product exceeds the room. */
size_t steer_lazy_sum(const steerer *steering, lazy_sum wanted) {
  uint64_t *chars = steering->steered->chars, weights[LAZY_SUM_BLOCK];
  uint64_t low = steering->limits.low, high = steering->limits.high;
  uint64_t state_weight = list_weights(&steering->steps, 0, wanted.block, weights);
  double_word limit = limit_of(steering, wanted.limit);
  double_word sum = wanted.with_state ? (double_word)state_weight * steering->state.words[0] : 0;

  for (size_t i = 0; i < wanted.block; sum += (double_word)weights[i] * chars[i], i++) {
    double_word room = limit - 1 - (limit == 0 ? sum : sum % limit);
    bool can_cross = (double_word)weights[i] * high > room;
    if (!can_cross || room / weights[i] < low || coin_flip(steering->rng)) continue;
    chars[i] = (uint64_t)(room / weights[i]) + wanted.wraps;
    /* A smaller weight, such as the last of a polynomial, can fill the room that is left. */
    uint64_t left = wanted.wraps ? 0 : (uint64_t)(room % weights[i]);
    for (size_t later = i + 1; wanted.stays && later < wanted.block; later++) {
      uint64_t filling = weights[later] == 0 ? 0 : left / weights[later];
      if (filling > high) filling = high;
      left -= filling * weights[later];
      chars[later] = filling < low ? low : filling;
    }
    return i + 1;
  }
  return 0;
}
