/* POLYVAL multiplies by its key over x^128. GHASH is the same with the bytes of each block, of the
 * key and of the hash reversed, and with the key over x^127. */
#include "fuzz/models/model.h"

static wide reversed(wide value) {
  return (wide){{__builtin_bswap64(value.words[1]), __builtin_bswap64(value.words[0])}};
}

static wide polyval_read(const uint64_t *bytes, size_t count) {
  wide block = {0};
  for (uint32_t i = 0; i < count; i++) block.words[i / 8] |= bytes[i] << i % 8 * 8;
  return block;
}

static void polyval_write(wide element, uint64_t *bytes) {
  for (uint32_t i = 0; i < WIDE_BLOCK; i++) bytes[i] = wide_bits(element, 8 * i, 8);
}

static wide polyval_state(const iterhash_params *params, wide hash, uint64_t choice) {
  (void)params;
  (void)choice;
  return hash;
}

static wide ghash_read(const uint64_t *bytes, size_t count) {
  return reversed(polyval_read(bytes, count));
}

static void ghash_write(wide element, uint64_t *bytes) {
  polyval_write(reversed(element), bytes);
}

static wide ghash_state(const iterhash_params *params, wide hash, uint64_t choice) {
  return reversed(polyval_state(params, hash, choice));
}

static const wide_steps polyval_steps = {&field_2_128, polyval_read, polyval_write, polyval_state,
                                         NULL};
static const wide_steps ghash_steps = {&field_2_128, ghash_read, ghash_write, ghash_state, NULL};

/* x^-128 is x^127 + x^124 + x^121 + x^114 + 1. */
static const wide over_x_128 = {{1, UINT64_C(0x9204000000000000)}};

static wide key_of(const iterhash_params *params) {
  return is_open(params, ITERHASH_PARAM_KEY) ? wide_of(0)
                                             : (wide){{params->table[0], params->table[1]}};
}

static algebra describe_polyval(const iterhash_params *params) {
  return (algebra){params, STEP_WIDE, ring_modulo(UINT64_MAX), .wide = &polyval_steps,
                   .wide_multiplier = field_2_128.multiply(key_of(params), over_x_128)};
}

static algebra describe_ghash(const iterhash_params *params) {
  return (algebra){params, STEP_WIDE, ring_modulo(UINT64_MAX), .wide = &ghash_steps,
                   .wide_multiplier = field_2_128.multiply(
                       reversed(key_of(params)), field_2_128.multiply(over_x_128, wide_of(2)))};
}

const family_model polyval_model = {describe_polyval, .max_char = UINT8_MAX, .key_words = 2};
const family_model ghash_model = {describe_ghash, .max_char = UINT8_MAX, .key_words = 2};
