/* Williams's register, unreflected: each byte multiplies it by x^8, and enters at x^L, which is
 * poly. */
#include "fuzz/models/model.h"

static uint64_t reflect(uint64_t value, uint32_t bits) {
  return __builtin_bitreverse64(value) >> (64 - bits);
}

static uint64_t term(const algebra *step, uint64_t byte) {
  return ring_mul(&step->ring, step->ring.poly, step->params->refin != 0 ? reflect(byte, 8) : byte);
}

static uint64_t state_of_hash(const iterhash_params *params, uint64_t hash) {
  return params->refout != 0 ? reflect(hash ^ params->xorout, params->bits) : hash ^ params->xorout;
}

static algebra describe(const iterhash_params *params) {
  algebra step = field_step(params, 0, params->poly % 2 == 1);
  step.multiplier = ring_mul(&step.ring, 1, 1 << 8);
  step.term = term;
  step.state_of_hash = state_of_hash;
  return step;
}

const family_model crc_model = {describe, .max_char = UINT8_MAX};
