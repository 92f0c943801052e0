#include "core/spec/params.h"

#include <stdlib.h>
#include <string.h>

#include "core/families/descriptor.h"

/* In the order of the ITERHASH_PARAM_ bits. */
// clang-format off
#define MEMBER(name, member) \
  {name, offsetof(iterhash_params, member), sizeof((iterhash_params){0}.member)}
// clang-format on
static const struct member {
  const char *name;
  size_t offset, size;
} members[ITERHASH_PARAM_COUNT] = {
    MEMBER("t", t),
    MEMBER("zeta", zeta),
    MEMBER("mul", mul),
    MEMBER("period", period),
    MEMBER("poly", poly),
    MEMBER("table", table_size),
    MEMBER("init", init),
    MEMBER("p", p),
    MEMBER("bits", bits),
    MEMBER("k", k),
    MEMBER("length", length),
    MEMBER("shift", shift),
    MEMBER("left", left),
    MEMBER("right", right),
    MEMBER("signed", signed_chars),
    MEMBER("alphabet", max_char),
    MEMBER("mod", mod),
    MEMBER("offset", offset),
    MEMBER("ascending", ascending),
    MEMBER("refin", refin),
    MEMBER("refout", refout),
    MEMBER("xorout", xorout),
    MEMBER("key", table_size),
};

const char *iterhash_param_name(uint32_t param) {
  bool is_one_param = param != 0 && (param & (param - 1)) == 0 && param <= ITERHASH_LAST_PARAM;
  return is_one_param ? members[__builtin_ctz(param)].name : NULL;
}

uint64_t iterhash_param_get(const iterhash_params *params, uint32_t param) {
  if (param == ITERHASH_PARAM_SIGNED)
    return params->signed_chars && params->signed_bits != 0 ? params->signed_bits
                                                            : params->signed_chars;
  const struct member *member = &members[__builtin_ctz(param)];
  const void *value = (const char *)params + member->offset;
  if (member->size == sizeof(uint64_t)) return *(const uint64_t *)value;
  return *(const uint32_t *)value;
}

void iterhash_param_set(iterhash_params *params, uint32_t param, uint64_t value) {
  const struct member *member = &members[__builtin_ctz(param)];
  void *stored = (char *)params + member->offset;
  if (member->size == sizeof(uint64_t)) *(uint64_t *)stored = value;
  if (member->size == sizeof(uint32_t)) *(uint32_t *)stored = (uint32_t)value;
  if (param != ITERHASH_PARAM_SIGNED) return;
  params->signed_chars = value != 0;
  params->signed_bits = value > 1 ? (uint32_t)value : 0;
}

bool iterhash_param_is_overlaid(const iterhash_params *params, uint32_t param) {
  uint32_t taken = iterhash_family_at(params->family)->accepts;
  if (param == ITERHASH_PARAM_K)
    return (taken & ITERHASH_PARAM_SIGNED) != 0 && params->signed_chars;
  for (; taken != 0; taken &= taken - 1)
    if (members[__builtin_ctz(taken)].offset == members[__builtin_ctz(param)].offset) return true;
  return false;
}

uint64_t iterhash_params_max_value(const iterhash_params *params) {
  if (params->family == ITERHASH_KARP_RABIN) return params->mod - 1;
  return params->p != 0 ? params->p - 1 : state_mask(params);
}

uint64_t iterhash_params_max_length(const iterhash_params *params) {
  bool bounded = (iterhash_family_at(params->family)->accepts & ITERHASH_PARAM_LENGTH) != 0;
  return bounded ? params->length : UINT64_MAX;
}

uint64_t iterhash_default_max_char(const iterhash_params *params) {
  const iterhash_descriptor *descriptor = iterhash_descriptor_of(params->family);
  if (params->signed_chars) return 2 * sign_bit(params) - 1;
  if (iterhash_looks_up_characters(&descriptor->family)) return UINT8_MAX;
  return descriptor->max_char != 0 ? descriptor->max_char : iterhash_params_max_value(params);
}

size_t iterhash_needed_table_size(const iterhash_params *params) {
  iterhash_table_kind kind = iterhash_family_at(params->family)->table;
  if (kind == ITERHASH_TABLE_NONE || kind == ITERHASH_TABLE_KEY)
    return iterhash_descriptor_of(params->family)->key_bytes / sizeof(uint64_t);
  uint64_t last = iterhash_params_max_value(params), rows = 1;
  if (kind == ITERHASH_TABLE_BY_POSITION) last = params->length;
  if (iterhash_looks_up_characters(iterhash_family_at(params->family))) last = params->max_char;
  if (kind == ITERHASH_TABLE_BY_POSITION_AND_CHARACTER) rows = params->length;
  if (last >= ITERHASH_MAX_TABLE_SIZE || rows > ITERHASH_MAX_TABLE_SIZE / (last + 1))
    return SIZE_MAX;
  return (size_t)(rows * (last + 1));
}

iterhash_status iterhash_params_copy(const iterhash_params *params, iterhash_params *copy) {
  *copy = *params;
  copy->table = NULL;
  if (params->table == NULL || params->table_size == 0) return ITERHASH_OK;
  copy->table = malloc(params->table_size * sizeof *copy->table);
  if (copy->table == NULL) return ITERHASH_NO_MEMORY;
  memcpy(copy->table, params->table, params->table_size * sizeof *copy->table);
  return ITERHASH_OK;
}

void iterhash_params_release(iterhash_params *params) {
  free(params->table);
  params->table = NULL;
}
