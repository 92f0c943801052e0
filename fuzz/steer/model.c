#include "fuzz/steer/model.h"

#include "fuzz/solve/xor_basis.h"
#include "iterhash/field.h"

static void multiply_columns(hash_model *model, uint64_t factor) {
  for (uint32_t i = 0; i < model->params->bits; i++, factor = ring_times_x(&model->ring, factor))
    model->columns[i] = factor;
}

/* Multiplication by x^degree, which is `poly`, in GF(2^k)[x]. */
static void shoup_columns(hash_model *model) {
  const iterhash_params *params = model->params;
  uint32_t k = params->k;
  const ring base = {all_ones(k), iterhash_default_poly(k), true};
  for (uint32_t i = 0; i < params->bits; i++) {
    uint64_t column = i == 0 ? params->poly : 0;
    for (uint32_t at = 0; i % k != 0 && at < params->bits; at += k)
      column |= ring_times_x(&base, model->columns[i - 1] >> at & base.max) << at;
    if (i != 0 && i % k == 0) {
      uint64_t lower = model->columns[i - k], overflow = lower >> (params->bits - k);
      column = lower << k & model->ring.max;
      for (uint32_t bit = 0; bit < k; bit++) column ^= -(overflow >> bit & 1) & model->columns[bit];
    }
    model->columns[i] = column;
  }
}

static void shift_xor_columns(hash_model *model) {
  for (uint32_t i = 0; i < model->params->bits; i++) {
    uint64_t bit = UINT64_C(1) << i;
    model->columns[i] =
        (bit ^ bit << model->params->left ^ bit >> model->params->right) & model->ring.max;
  }
}

static step_form linear_form(hash_model *model, uint64_t multiplier) {
  model->multiplier = multiplier;
  if (!model->ring.binary) return STEP_MULTIPLY_ADD;
  multiply_columns(model, multiplier);
  return STEP_MATRIX_XOR;
}

static step_form integer_form(hash_model *model, step_form form, uint64_t multiplier) {
  model->ring.binary = false;
  model->multiplier = multiplier & model->ring.max;
  return form;
}

static step_form describe(hash_model *model) {
  const iterhash_params *params = model->params;
  switch (params->family) {
  case ITERHASH_CWPOLY:
  case ITERHASH_CWPOLY_ZETA:
    return linear_form(model, params->t);
  case ITERHASH_MULTILINEAR:
    return linear_form(model, 1);
  case ITERHASH_DIVISION:
    return linear_form(model, params->poly);
  case ITERHASH_ZOBRIST:
    model->term_is_looked_up = true;
    return linear_form(model, 1);
  case ITERHASH_SHIFT_TABULATED:
  case ITERHASH_TABULATED:
    /* A rotation is multiplication by x modulo x^L + 1. */
    if (params->family == ITERHASH_SHIFT_TABULATED) model->ring.poly = 1;
    model->term_is_looked_up = true;
    return linear_form(model, ring_times_x(&model->ring, 1));
  case ITERHASH_SHOUP:
    shoup_columns(model);
    return STEP_MATRIX_XOR;
  case ITERHASH_SXX:
    shift_xor_columns(model);
    return STEP_MATRIX_XOR;
  case ITERHASH_PEARSON:
  case ITERHASH_GENERALIZED_PEARSON:
    return STEP_LOOKUP;
  case ITERHASH_POWER_OF_TWO:
    return integer_form(model, STEP_MULTIPLY_ADD, params->mul);
  case ITERHASH_BERNSTEIN:
    return integer_form(model, STEP_MULTIPLY_XOR, (UINT64_C(1) << params->shift) + 1);
  case ITERHASH_FNV1:
    return integer_form(model, STEP_MULTIPLY_XOR, params->mul);
  case ITERHASH_FNV1A:
    return integer_form(model, STEP_XOR_MULTIPLY, params->mul);
  case ITERHASH_SAX:
    return integer_form(model, STEP_SHIFT_ADD_XOR, 0);
  default:
    return STEP_UNKNOWN;
  }
}

void model_start(hash_model *model, const iterhash_params *params) {
  *model = (hash_model){.params = params};
  model->ring = ring_of_field(&(iterhash_field_params){params->p, params->poly, params->bits});
  model->form = describe(model);
  for (uint32_t i = 0; model->form == STEP_MATRIX_XOR && i < params->bits; i++) {
    uint64_t *images = model->images[i / 4];
    for (uint32_t lower = 0, bit = 1U << i % 4; lower < bit; lower++)
      images[bit + lower] = images[lower] ^ model->columns[i];
  }
}

uint64_t model_initial_state(const hash_model *model) {
  const iterhash_params *params = model->params;
  return params->family == ITERHASH_MULTILINEAR ? params->table[0] : params->init;
}

uint64_t model_term(const hash_model *model, uint64_t c, size_t position) {
  const iterhash_params *params = model->params;
  if (params->family == ITERHASH_MULTILINEAR)
    return ring_mul(&model->ring, params->table[position + 1], c);
  if (params->family == ITERHASH_ZOBRIST)
    return params->table[position * (params->max_char + 1) + c];
  if (model->term_is_looked_up) return params->table[c];
  return params->signed_chars ? (c < 128 ? c : c - 256) & model->ring.max : c;
}

uint64_t model_step(const hash_model *model, uint64_t state, uint64_t c, size_t position) {
  const iterhash_params *params = model->params;
  uint64_t term = model_term(model, c, position), max = model->ring.max;
  switch (model->form) {
  case STEP_MULTIPLY_ADD:
    return ring_add(&model->ring, ring_mul(&model->ring, model->multiplier, state), term);
  case STEP_MATRIX_XOR:
    for (uint32_t i = 0; state != 0; i++, state >>= 4) term ^= model->images[i][state & 15];
    return term;
  case STEP_MULTIPLY_XOR:
    return (model->multiplier * state & max) ^ term;
  case STEP_XOR_MULTIPLY:
    return (state ^ term) * model->multiplier & max;
  case STEP_LOOKUP:
    return params->table[state ^ term];
  default:
    return state ^ (((state << params->left) + (state >> params->right) + term) & max);
  }
}

uint64_t model_run(const hash_model *model, uint64_t state, const uint64_t *chars, size_t first,
                   size_t end) {
  for (size_t i = first; i < end; i++) state = model_step(model, state, chars[i], i);
  return state;
}

static bool run_matrix_back(const hash_model *model, uint64_t *state, const uint64_t *chars,
                            size_t first, size_t end) {
  /* With every column independent, the columns that sum to an image are the bits of its source. */
  xor_basis basis = {0};
  for (uint32_t i = 0; i < model->params->bits; i++)
    if (!xor_basis_add(&basis, model->columns[i])) return false;
  for (size_t i = end; i-- > first;)
    xor_basis_solve(&basis, *state ^ model_term(model, chars[i], i), state);
  return true;
}

static bool run_lookup_back(const hash_model *model, uint64_t *state, const uint64_t *chars,
                            size_t first, size_t end) {
  const iterhash_params *params = model->params;
  for (size_t i = end; i-- > first;) {
    size_t index = 0;
    while (index < params->table_size && params->table[index] != *state) index++;
    if (index == params->table_size) return false;
    *state = index ^ chars[i];
  }
  return true;
}

bool model_run_back(const hash_model *model, uint64_t *state, const uint64_t *chars, size_t first,
                    size_t end) {
  if (model->form == STEP_MATRIX_XOR) return run_matrix_back(model, state, chars, first, end);
  if (model->form == STEP_LOOKUP) return run_lookup_back(model, state, chars, first, end);
  const ring *in = &model->ring;
  uint64_t inverse = ring_inverse(in, model->multiplier);
  if (inverse == 0) return false;
  for (size_t i = end; i-- > first;) {
    uint64_t term = model_term(model, chars[i], i);
    if (model->form == STEP_MULTIPLY_ADD) *state = ring_sub(in, *state, term);
    if (model->form == STEP_MULTIPLY_XOR) *state ^= term;
    *state = ring_mul(in, *state, inverse);
    if (model->form == STEP_XOR_MULTIPLY) *state ^= term;
  }
  return true;
}

bool model_step_back(const hash_model *model, uint64_t *state, uint64_t c) {
  return model_run_back(model, state, &c, 0, 1);
}
