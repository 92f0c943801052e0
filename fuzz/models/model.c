#include "fuzz/models/model.h"

#define LIST_MODEL(id, stem) &stem##_model,
static const family_model *const models[] = {ITERHASH_FAMILIES(LIST_MODEL)};

const family_model *model_of(const iterhash_params *params) {
  return models[params->family];
}

algebra algebra_of(const iterhash_params *params) {
  return model_of(params)->describe(params);
}

algebra field_step(const iterhash_params *params, uint64_t multiplier, bool permutes) {
  return (algebra){
      .params = params,
      .form = params->p != 0 ? STEP_MULTIPLY_ADD : STEP_MATRIX_XOR,
      .ring = ring_of_field(&(iterhash_field_params){params->p, params->poly, params->bits}),
      .multiplier = multiplier,
      .permutes = permutes};
}

algebra integer_step(const iterhash_params *params, step_form form, uint64_t multiplier) {
  multiplier = is_open(params, ITERHASH_PARAM_MUL) ? 1 : multiplier & low_mask(params->bits);
  return (algebra){params, form, ring_modulo(low_mask(params->bits)), multiplier,
                   .permutes = multiplier % 2 == 1};
}

uint64_t char_value(const iterhash_params *params, uint64_t max, uint64_t c) {
  const ring integers = {.max = max};
  uint64_t sign = sign_bit(params);
  return (c & sign) == 0 ? ring_reduce(&integers, c)
                         : ring_sub(&integers, 0, ring_reduce(&integers, 2 * sign - c));
}

uint64_t signed_char_of(const iterhash_params *params, const ring *in, uint64_t value) {
  uint64_t sign = sign_bit(params);
  bool negative = in->reciprocal != 0 && value >= sign;
  return (negative ? value - in->max - 1 : value) & (2 * sign - 1);
}

bool steps_permute_strongly(const iterhash_params *params) {
  /* Negative characters lie at the far end of their whole range. */
  uint64_t sign = sign_bit(params),
           span = sign != 0 && params->max_char >= sign ? 2 * sign - 1 : params->max_char;
  return algebra_of(params).permutes && !looks_up_characters(params) &&
         span <= iterhash_params_max_value(params);
}

void collision_bound(const iterhash_params *params, string_shape shape, mpq_t bound) {
  mpq_set_ui(bound, 1, 1);
  if (model_of(params)->bound != NULL) model_of(params)->bound(params, shape, bound);
}

bool look_alike(const iterhash_params *params, iterhash_family_id id, iterhash_params *other) {
  if (model_of(params)->mistaken_for != models[id] && models[id]->mistaken_for != model_of(params))
    return false;
  uint32_t accepts = iterhash_family_at(id)->accepts;
  uint64_t multiplier = algebra_of(params).multiplier;
  *other = *params;
  other->family = id;
  other->mul = accepts & ITERHASH_PARAM_MUL ? multiplier : 0;
  other->poly = accepts & ITERHASH_PARAM_POLY ? iterhash_default_poly(params->bits) : 0;
  /* (y << shift) + y is a multiplication by 2^shift + 1. */
  other->shift = accepts & ITERHASH_PARAM_SHIFT ? bit_length(multiplier - 1) - 1 : 0;
  return (accepts & ITERHASH_PARAM_SHIFT) == 0 || __builtin_popcountll(multiplier - 1) == 1;
}

const iterhash_family *family_by_size(size_t size, size_t usual_size) {
  size_t first = usual_size + SIZES_PER_FAMILY + 1;
  if (size < first || size > LONGEST_INPUT(usual_size)) return NULL;
  return iterhash_family_at(
      (iterhash_family_id)(FIRST_FAMILIES + (size - first) / SIZES_PER_FAMILY));
}

algebra algebra_of_words(void) {
  static const iterhash_params words = {.bits = 64, .max_char = UINT64_MAX};
  return (algebra){&words, STEP_MULTIPLY_ADD, .ring = ring_modulo(UINT64_MAX)};
}
