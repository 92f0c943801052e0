/* The meaning of a spec: settings become parameters, with defaults for what was left out. */

#include "core/families/descriptor.h"
#include "core/spec/settings.h"
#include "core/spec/values.h"
#include "core/text/text.h"
#include "iterhash/field.h"

#define INVALID(error, ...) ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, __VA_ARGS__)

typedef struct parser {
  iterhash_settings settings;
  bool self_contained;
  iterhash_params *params;
  iterhash_error *error;
} parser;

static bool given(const parser *parsing, uint32_t keys) {
  return (parsing->settings.given & keys) != 0;
}

static uint32_t bit_length(uint64_t value) {
  return 64 - (uint32_t)__builtin_clzll(value | 1);
}

static iterhash_status settle_state(parser *parsing) {
  const iterhash_family *family = parsing->settings.family;
  iterhash_params *params = parsing->params;
  bool table_by_state =
      family->table == ITERHASH_TABLE_BY_STATE || family->table == ITERHASH_TABLE_PERMUTATION;
  if (given(parsing, ITERHASH_PARAM_P)) {
    if (given(parsing, ITERHASH_PARAM_BITS | ITERHASH_PARAM_POLY))
      return INVALID(parsing->error, "a field is either p=PRIME or bits=L[,poly=LOW], not both");
    params->bits = bit_length(params->p);
  } else if (family->table == ITERHASH_TABLE_KEY) {
    params->bits = family->max_bits;
  } else if ((family->accepts & ITERHASH_PARAM_BITS) == 0) {
    if (!given(parsing, ITERHASH_PARAM_MOD))
      return INVALID(parsing->error, "%s needs mod=N", family->name);
    params->bits = bit_length(params->mod - 1);
  } else if (!given(parsing, ITERHASH_PARAM_BITS)) {
    if ((family->accepts & ITERHASH_PARAM_P) != 0)
      return INVALID(parsing->error, "a field is needed: p=PRIME or bits=L[,poly=LOW]");
    if (!table_by_state || params->table == NULL)
      return INVALID(parsing->error, "%s needs bits=L", family->name);
    params->bits = bit_length(params->table_size - 1);
  }
  /* All that follows computes with these, so the check's refusal cannot wait until the end. */
  bool in_range = params->bits >= 1 && params->bits <= family->max_bits &&
                  (!params->signed_chars || params->signed_bits <= 32);
  return in_range ? ITERHASH_OK : iterhash_params_check(params, parsing->error);
}

static iterhash_status apply_defaults(parser *parsing) {
  const iterhash_settings *settings = &parsing->settings;
  iterhash_params *params = parsing->params;
  uint32_t missing = settings->family->accepts & ~settings->family->random & ~settings->given;
  uint32_t required = ITERHASH_PARAM_MUL | ITERHASH_PARAM_K;
  if (params->table == NULL) required |= ITERHASH_PARAM_LENGTH;
  /* Only a field has a default polynomial. */
  if (iterhash_descriptor_of(params->family)->check_modulus != NULL)
    required |= ITERHASH_PARAM_POLY;
  if ((missing & required) != 0)
    return INVALID(parsing->error, "%s needs %s=N", settings->family->name,
                   iterhash_param_name(missing & required));
  if ((missing & ITERHASH_PARAM_INIT) != 0)
    params->init = iterhash_descriptor_of(params->family)->default_init;
  if ((missing & ITERHASH_PARAM_SHIFT) != 0) params->shift = 5;
  if ((missing & ITERHASH_PARAM_LEFT) != 0) params->left = 5;
  if ((missing & ITERHASH_PARAM_RIGHT) != 0) params->right = 2;
  if ((missing & ITERHASH_PARAM_REFOUT) != 0) params->refout = params->refin;
  if ((missing & ITERHASH_PARAM_MOD) != 0) params->mod = (UINT64_C(1) << params->bits / 2) - 1;
  if ((missing & ITERHASH_PARAM_ALPHABET) != 0)
    params->max_char = iterhash_default_max_char(params);
  if ((missing & ITERHASH_PARAM_POLY) != 0 && params->p == 0)
    params->poly = iterhash_default_poly(params->bits);
  /* A preset with fewer bits, such as djb2:bits=8, is the same function modulo 2^bits. */
  uint64_t max = iterhash_params_max_value(params);
  if ((settings->from_preset & ITERHASH_PARAM_MUL) != 0) params->mul &= max;
  if ((settings->from_preset & ITERHASH_PARAM_INIT) != 0) params->init &= max;
  return ITERHASH_OK;
}

/* Derives what a given table settles: its length, its alphabet, or the one from the other. */
static iterhash_status settle_table(parser *parsing) {
  iterhash_params *params = parsing->params;
  iterhash_table_kind kind = parsing->settings.family->table;
  bool has_length = given(parsing, ITERHASH_PARAM_LENGTH);
  bool has_alphabet = given(parsing, ITERHASH_PARAM_ALPHABET);
  size_t size = params->table_size;
  if (params->table == NULL) params->table_size = iterhash_needed_table_size(params);
  if (params->table == NULL) return ITERHASH_OK;
  if (kind == ITERHASH_TABLE_BY_CHARACTER && !has_alphabet) params->max_char = size - 1;
  if (kind == ITERHASH_TABLE_BY_POSITION && !has_length) params->length = size - 1;
  if (kind != ITERHASH_TABLE_BY_POSITION_AND_CHARACTER || (has_length && has_alphabet))
    return ITERHASH_OK;
  uint64_t side = has_length ? params->length : params->max_char + 1;
  if (side == 0 || size % side != 0)
    return INVALID(parsing->error,
                   "a table of %zu entries is not length times alphabet: give the right %s", size,
                   has_length ? "length" : "alphabet");
  if (has_length) params->max_char = size / side - 1;
  if (!has_length) params->length = size / side;
  return ITERHASH_OK;
}

static iterhash_status apply_seed(parser *parsing) {
  iterhash_span text = iterhash_setting(&parsing->settings, ITERHASH_KEY_SEED);
  if (iterhash_name_equals(text, "random"))
    return parsing->self_contained ? INVALID(parsing->error, "seed=random is not allowed here")
                                   : iterhash_key_from_entropy(parsing->params, parsing->error);
  iterhash_rng rng = {0};
  iterhash_status status = iterhash_parse_word_formula(text, "seed", &rng.state, parsing->error);
  return status == ITERHASH_OK ? iterhash_key_draw(parsing->params, &rng, parsing->error) : status;
}

static iterhash_status interpret(parser *parsing) {
  const iterhash_settings *settings = &parsing->settings;
  *parsing->params = (iterhash_params){.family = settings->family->id,
                                       .open = settings->family->random & ~settings->given,
                                       .utf16_text = settings->utf16_text};
  iterhash_status status = ITERHASH_OK;
  for (uint32_t param = 1; status == ITERHASH_OK && param <= ITERHASH_LAST_PARAM; param <<= 1)
    if (given(parsing, param))
      status = iterhash_value_read(iterhash_setting(settings, param), param,
                                   parsing->self_contained, parsing->params, parsing->error);
  if (status == ITERHASH_OK) status = settle_state(parsing);
  if (status == ITERHASH_OK) status = apply_defaults(parsing);
  if (status == ITERHASH_OK) status = settle_table(parsing);
  if (status == ITERHASH_OK) status = iterhash_params_check(parsing->params, parsing->error);
  if (status == ITERHASH_OK && given(parsing, ITERHASH_KEY_SEED)) status = apply_seed(parsing);
  if (status != ITERHASH_OK) iterhash_params_release(parsing->params);
  return status;
}

iterhash_status iterhash_params_parse(const char *spec, uint32_t flags, iterhash_params *params,
                                      iterhash_error *error) {
  *params = (iterhash_params){0};
  if (spec == NULL) return ITERHASH_FAIL(error, ITERHASH_BAD_ARGUMENT, "the spec is NULL");
  parser parsing = {.self_contained = (flags & ITERHASH_PARSE_SELF_CONTAINED) != 0,
                    .params = params,
                    .error = error};
  iterhash_status status = iterhash_settings_read(spec, &parsing.settings, error);
  return status == ITERHASH_OK ? interpret(&parsing) : status;
}

/* A field is read as the field of a cwpoly spec. */
iterhash_status iterhash_field_parse(const char *text, iterhash_field_params *params,
                                     iterhash_error *error) {
  if (text == NULL) return ITERHASH_FAIL(error, ITERHASH_BAD_ARGUMENT, "the field is NULL");
  iterhash_params hash = {0};
  parser parsing = {
      .settings.family = iterhash_family_at(ITERHASH_CWPOLY), .params = &hash, .error = error};
  uint32_t keys = ITERHASH_PARAM_P | ITERHASH_PARAM_BITS | ITERHASH_PARAM_POLY;
  iterhash_status status = iterhash_settings_add(text, keys, &parsing.settings, error);
  if (status == ITERHASH_OK) status = interpret(&parsing);
  if (status == ITERHASH_OK) *params = (iterhash_field_params){hash.p, hash.poly, hash.bits};
  return status;
}
