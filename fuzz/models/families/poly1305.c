/* Poly1305. A block is its bytes and a 1 behind them, so only a quarter of all elements are whole
 * blocks. The hash is the last state plus s, without its top two bits. */
#include "fuzz/models/model.h"

static wide read_block(const uint64_t *bytes, size_t count) {
  wide block = wide_with_bits(wide_of(0), 8 * (uint32_t)count, 1);
  for (uint32_t i = 0; i < count; i++) block.words[i / 8] |= bytes[i] << i % 8 * 8;
  return block;
}

static void write_block(wide element, uint64_t *bytes) {
  for (uint32_t i = 0; i < WIDE_BLOCK; i++) bytes[i] = wide_bits(element, 8 * i, 8);
}

static wide state_of_hash(const iterhash_params *params, wide hash, uint64_t choice) {
  wide state = wide_difference(hash, (wide){{params->table[2], params->table[3]}});
  state.words[2] = choice % 4;
  if (wide_exceeds(state, field_2_130_less_5.max)) state.words[2] = 0;
  return state;
}

static void set_mask(iterhash_params *params, wide state, wide hash) {
  wide s = wide_difference(hash, state);
  params->table[2] = s.words[0];
  params->table[3] = s.words[1];
}

static const wide_steps steps = {&field_2_130_less_5, read_block, write_block, state_of_hash,
                                 set_mask};

/* r is clamped: each quarter loses its top four bits, and all but the first their lowest two. */
static algebra describe(const iterhash_params *params) {
  algebra step = {params, STEP_WIDE, ring_modulo(UINT64_MAX), .wide = &steps};
  for (uint32_t quarter = 0; quarter < 4 && !is_open(params, ITERHASH_PARAM_KEY); quarter++) {
    uint64_t kept = params->table[quarter / 2] >> quarter % 2 * 32 & low_mask(28) &
                    ~low_mask(quarter == 0 ? 0 : 2);
    step.wide_multiplier = wide_with_bits(step.wide_multiplier, 32 * quarter, kept);
  }
  return step;
}

const family_model poly1305_model = {describe, .max_char = UINT8_MAX, .key_words = 4};
