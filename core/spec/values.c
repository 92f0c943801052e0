#include "core/spec/values.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define INVALID(error, ...) ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, __VA_ARGS__)

static iterhash_status read_table(iterhash_span text, bool self_contained, iterhash_params *params,
                                  iterhash_error *error) {
  iterhash_number_list list = {0};
  iterhash_status status;
  if (text.size == 0 || text.start[0] != '@') {
    status = iterhash_parse_formula_list(text, "table", ITERHASH_MAX_TABLE_SIZE, &list, error);
  } else {
    if (self_contained) return INVALID(error, "table=@FILE is not allowed here");
    char *path = strndup(text.start + 1, text.size - 1);
    if (path == NULL) return ITERHASH_FAIL(error, ITERHASH_NO_MEMORY, "out of memory");
    status = iterhash_read_list(path, ITERHASH_MAX_TABLE_SIZE, &list, error);
    free(path);
  }
  params->table = list.values;
  params->table_size = list.count;
  return status == ITERHASH_OK && list.count == 0 ? INVALID(error, "the table is empty") : status;
}

/* Colons and white space may stand between bytes, as the standards print them. */
static iterhash_status read_key(iterhash_span text, iterhash_params *params,
                                iterhash_error *error) {
  size_t words = iterhash_needed_table_size(params), digits = 0;
  params->table = calloc(words, sizeof *params->table);
  params->table_size = words;
  if (params->table == NULL) return ITERHASH_FAIL(error, ITERHASH_NO_MEMORY, "out of memory");
  for (size_t i = 0; i < text.size; i++) {
    bool parts = text.start[i] == ':' || iterhash_space_size(text.start + i, 1) != 0;
    if (parts && digits % 2 == 0) continue;
    int32_t digit = iterhash_hex_digit(text.start[i]);
    if (digit < 0)
      return INVALID(error, "key: '%.*s' is not hex bytes: write pairs of digits, without 0x",
                     iterhash_span_shown(text), text.start);
    if (digits / 16 < words) params->table[digits / 16] |= (uint64_t)digit << 4 * (digits % 16 ^ 1);
    digits++;
  }
  if (digits == 16 * words) return ITERHASH_OK;
  return INVALID(
      error, "the key has the wrong length: %s needs %zu bytes, which is %zu hex digits, not %zu",
      iterhash_family_at(params->family)->name, 8 * words, 16 * words, digits);
}

/* These may be 2^64, which the struct holds as 0 or, for the alphabet, as one less. */
static iterhash_status read_size(iterhash_span text, uint32_t param, uint64_t *value,
                                 iterhash_error *error) {
  const char *name = iterhash_param_name(param);
  iterhash_integer size = 0;
  iterhash_status status = iterhash_parse_formula(text, name, &size, error);
  if (status != ITERHASH_OK) return status;
  if (param == ITERHASH_PARAM_MOD && size < 2)
    return INVALID(error, "mod=%.*s is too small: a modulus must be at least 2",
                   iterhash_span_shown(text), text.start);
  if (size < 1) return INVALID(error, "%s must be at least 1", name);
  *value = (uint64_t)size - (param == ITERHASH_PARAM_ALPHABET);
  return ITERHASH_OK;
}

static iterhash_status read_offset(iterhash_span text, uint64_t mod, uint64_t *value,
                                   iterhash_error *error) {
  iterhash_integer offset = 0, modulus = (iterhash_integer)(mod - 1) + 1;
  iterhash_status status = iterhash_parse_formula(text, "offset", &offset, error);
  *value = (uint64_t)((offset % modulus + modulus) % modulus);
  return status;
}

static iterhash_status read_scalar(iterhash_span text, uint32_t param,
                                   const iterhash_params *params, uint64_t *value,
                                   iterhash_error *error) {
  if ((param & (ITERHASH_PARAM_ALPHABET | ITERHASH_PARAM_PERIOD | ITERHASH_PARAM_MOD)) != 0)
    return read_size(text, param, value, error);
  if (param == ITERHASH_PARAM_OFFSET) return read_offset(text, params->mod, value, error);
  /* CRC catalogues write these so. */
  *value = iterhash_name_equals(text, "true");
  if ((param & (ITERHASH_PARAM_REFIN | ITERHASH_PARAM_REFOUT)) != 0 &&
      (*value != 0 || iterhash_name_equals(text, "false")))
    return ITERHASH_OK;
  iterhash_status status =
      iterhash_parse_word_formula(text, iterhash_param_name(param), value, error);
  if (param == ITERHASH_PARAM_SIGNED && *value == 8) *value = 1;
  bool is_zero_prime = status == ITERHASH_OK && param == ITERHASH_PARAM_P && *value == 0;
  return is_zero_prime ? INVALID(error, "p=0 is not prime") : status;
}

iterhash_status iterhash_value_read(iterhash_span text, uint32_t param, bool self_contained,
                                    iterhash_params *params, iterhash_error *error) {
  const char *name = iterhash_param_name(param);
  if (iterhash_name_equals(text, "random")) {
    if ((iterhash_openable_params(iterhash_family_at(params->family)) & param) == 0)
      return INVALID(error, "%s cannot be random here", name);
    params->open |= param;
    return ITERHASH_OK;
  }
  if (param == ITERHASH_PARAM_TABLE) return read_table(text, self_contained, params, error);
  if (param == ITERHASH_PARAM_KEY) return read_key(text, params, error);
  uint64_t value = 0;
  iterhash_status status = read_scalar(text, param, params, &value, error);
  if (status != ITERHASH_OK) return status;
  iterhash_param_set(params, param, value);
  if (iterhash_param_get(params, param) == value) return ITERHASH_OK;
  return INVALID(error, "%s=%" PRIu64 " is out of range", name, value);
}
