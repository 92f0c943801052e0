/* Gives open parameters their values. What a seed draws must never change: users store it. */
#include <stdlib.h>
#include <string.h>

#include "core/spec/params.h"
#include "core/spec/random.h"
#include "core/text/text.h"
#include "iterhash/field.h"

#define EACH_KEY_PARAM(param, which)                                                               \
  for (uint32_t param = 1; (param) <= ITERHASH_LAST_PARAM; (param) <<= 1)                          \
    if ((ITERHASH_KEY_PARAMS & (which) & (param)) != 0)

static size_t word_count(const iterhash_params *params, uint32_t param) {
  return (param & ITERHASH_TABLE_PARAMS) != 0 ? params->table_size : 1;
}

size_t iterhash_key_size(const iterhash_params *params, uint32_t which) {
  size_t size = 0;
  EACH_KEY_PARAM(param, which) size += word_count(params, param);
  return size;
}

void iterhash_key_get(const iterhash_params *params, uint32_t which, uint64_t *key) {
  EACH_KEY_PARAM(param, which) {
    if ((param & ITERHASH_TABLE_PARAMS) != 0) {
      memcpy(key, params->table, params->table_size * sizeof *key);
    } else {
      *key = iterhash_param_get(params, param);
    }
    key += word_count(params, param);
  }
}

/* Validates what is fixed, and makes room for an open table. */
static iterhash_status prepare(iterhash_params *params, iterhash_error *error) {
  iterhash_status status = iterhash_params_check(params, error);
  if (status != ITERHASH_OK || (params->open & ITERHASH_TABLE_PARAMS) == 0) return status;
  uint64_t *table = realloc(params->table, params->table_size * sizeof *table);
  if (table == NULL) return ITERHASH_FAIL(error, ITERHASH_NO_MEMORY, "out of memory");
  params->table = table;
  return ITERHASH_OK;
}

iterhash_status iterhash_key_set(iterhash_params *params, const uint64_t *key,
                                 iterhash_error *error) {
  iterhash_status status = prepare(params, error);
  if (status != ITERHASH_OK) return status;
  uint32_t open = params->open;
  EACH_KEY_PARAM(param, open) {
    if ((param & ITERHASH_TABLE_PARAMS) != 0) {
      memcpy(params->table, key, params->table_size * sizeof *key);
    } else {
      iterhash_param_set(params, param, *key);
    }
    key += word_count(params, param);
  }
  params->open = 0;
  status = iterhash_params_check(params, error);
  if (status != ITERHASH_OK) params->open = open;
  return status;
}

static void draw_table(iterhash_params *params, iterhash_source *source) {
  uint64_t *table = params->table, max = iterhash_params_max_value(params);
  bool permutation = iterhash_family_at(params->family)->table == ITERHASH_TABLE_PERMUTATION;
  for (size_t i = 0; i < params->table_size; i++)
    table[i] = permutation ? i : iterhash_source_up_to(source, max);
  for (size_t i = params->table_size - 1; permutation && i > 0; i--) {
    size_t other = (size_t)iterhash_source_up_to(source, i);
    uint64_t entry = table[i];
    table[i] = table[other];
    table[other] = entry;
  }
}

static uint64_t draw_scalar(const iterhash_params *params, uint32_t param,
                            iterhash_source *source) {
  uint64_t max = iterhash_params_max_value(params);
  if (param == ITERHASH_PARAM_T && iterhash_family_at(params->family)->nonzero_t)
    return 1 + iterhash_source_up_to(source, max - 1);
  uint64_t value = iterhash_source_up_to(source, max);
  if (param == ITERHASH_PARAM_MUL) return value | 1;
  if (param == ITERHASH_PARAM_PERIOD) return value + 1;
  while (param == ITERHASH_PARAM_POLY && source->failure == 0 &&
         !iterhash_is_irreducible(params->bits, params->k == 0 ? 1 : params->k, value))
    value = iterhash_source_up_to(source, max);
  return value;
}

static iterhash_status draw(iterhash_params *params, iterhash_source *source,
                            iterhash_error *error) {
  iterhash_status status = prepare(params, error);
  if (status != ITERHASH_OK) return status;
  EACH_KEY_PARAM(param, params->open) {
    if ((param & ITERHASH_TABLE_PARAMS) != 0) {
      draw_table(params, source);
    } else {
      iterhash_param_set(params, param, draw_scalar(params, param, source));
    }
  }
  int cause = source->failure;
  if (cause != 0) return ITERHASH_FAIL(error, ITERHASH_SYSTEM, "no entropy: %s", strerror(cause));
  params->open = 0;
  return ITERHASH_OK;
}

iterhash_status iterhash_key_draw(iterhash_params *params, iterhash_rng *rng,
                                  iterhash_error *error) {
  return draw(params, &(iterhash_source){.rng = rng}, error);
}

iterhash_status iterhash_key_from_entropy(iterhash_params *params, iterhash_error *error) {
  return draw(params, &(iterhash_source){0}, error);
}
