/* A polynomial modulo any number. With ascending powers it is a weighted sum, as multilinear is. */
#include "fuzz/models/model.h"

static uint64_t term(const algebra *step, uint64_t value) {
  return ring_add(&step->ring, value, step->params->offset);
}

static algebra describe(const iterhash_params *params) {
  algebra step = {params, STEP_MULTIPLY_ADD, ring_modulo(params->mod - 1), .term = term,
                  .ascends = params->ascending != 0};
  uint64_t t = ring_reduce(&step.ring, params->t);
  step.multiplier = step.ascends ? 1 : t;
  step.rise = t;
  step.permutes =
      !step.ascends && !is_open(params, ITERHASH_PARAM_T) && ring_inverse(&step.ring, t) != 0;
  return step;
}

const family_model karp_rabin_model = {describe, .max_char = UINT64_MAX};
