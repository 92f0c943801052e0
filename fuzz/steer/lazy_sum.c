#include "fuzz/steer/lazy_sum.h"

#include "fuzz/steer/boundary.h"

/* Returns the weight of the state. */
static uint64_t list_weights(const hash_model *model, size_t block, uint64_t *weights) {
  uint64_t power = 1;
  for (size_t i = block; i-- > 0; power = ring_mul(&model->ring, power, model->multiplier))
    weights[i] = ring_mul(&model->ring, power, model_term(model, 1, i));
  return power;
}

/* 0 stands for 2^128. */
static double_word limit_of(const helm *steering, sum_limit limit) {
  uint64_t max = steering->model.ring.max;
  uint32_t bits = significant_bits(max),
           product_bits = bits + significant_bits(steering->limits.high);
  if (limit == SUM_LIMIT_REDUCER) return (double_word)(max + 1) << 64;
  uint32_t half = limit == SUM_LIMIT_LIMBS ? bits
                  : product_bits > 64      ? 64
                  : product_bits > 32      ? 32
                                           : 16;
  return (double_word)1 << half << half;
}

size_t steer_lazy_sum(const helm *steering, lazy_sum wanted) {
  uint64_t *chars = steering->steered->chars, weights[LAZY_SUM_BLOCK];
  uint64_t low = steering->limits.low, high = steering->limits.high;
  uint64_t state_weight = list_weights(&steering->model, wanted.block, weights);
  double_word limit = limit_of(steering, wanted.limit);
  double_word sum = wanted.with_state ? (double_word)state_weight * steering->state : 0;

  for (size_t i = 0; i < wanted.block; sum += (double_word)weights[i] * chars[i], i++) {
    double_word room = limit - 1 - (limit == 0 ? sum : sum % limit);
    bool can_cross = (double_word)weights[i] * high > room;
    if (!can_cross || room / weights[i] < low || one_in(steering->rng, 2)) continue;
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
