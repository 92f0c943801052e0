/* Parameters back to text. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "core/spec/params.h"

typedef struct writer {
  char *buffer;
  size_t size;
  size_t length; /* of the whole text, which may exceed `size` */
} writer;

__attribute__((format(printf, 2, 3))) static void put(writer *out, const char *format, ...) {
  bool has_room = out->length < out->size;
  va_list arguments;
  va_start(arguments, format);
  out->length += (size_t)vsnprintf(has_room ? out->buffer + out->length : NULL,
                                   has_room ? out->size - out->length : 0, format, arguments);
  va_end(arguments);
}

static void put_size(writer *out, uint64_t size_less_one) {
  if (size_less_one == UINT64_MAX) put(out, "0x10000000000000000");
  if (size_less_one != UINT64_MAX) put(out, "%" PRIu64, size_less_one + 1);
}

static void put_value(writer *out, const iterhash_params *params, uint32_t param) {
  uint64_t value = iterhash_param_get(params, param);
  if ((params->open & param) != 0) {
    put(out, "random");
  } else if (param == ITERHASH_PARAM_TABLE) {
    for (size_t i = 0; i < params->table_size; i++)
      put(out, "%s0x%" PRIx64, i == 0 ? "" : "/", params->table[i]);
  } else if (param == ITERHASH_PARAM_KEY) {
    for (size_t i = 0; i < params->table_size; i++)
      put(out, "%016" PRIx64, __builtin_bswap64(params->table[i]));
  } else if ((param & (ITERHASH_PARAM_ALPHABET | ITERHASH_PARAM_PERIOD | ITERHASH_PARAM_MOD)) !=
             0) {
    put_size(out, param == ITERHASH_PARAM_ALPHABET ? value : value - 1);
  } else if (param == ITERHASH_PARAM_OFFSET && params->mod - value < value) {
    put(out, "-%" PRIu64, params->mod - value);
  } else {
    put(out,
        (param & (ITERHASH_KEY_PARAMS | ITERHASH_PARAM_XOROUT)) != 0 ? "0x%" PRIx64 : "%" PRIu64,
        value);
  }
}

static uint32_t params_to_write(const iterhash_params *params) {
  const iterhash_family *family = iterhash_family_at(params->family);
  uint32_t implied = params->open & family->random;
  implied |= params->p == 0 ? ITERHASH_PARAM_P : ITERHASH_PARAM_BITS | ITERHASH_PARAM_POLY;
  if (!params->signed_chars) implied |= ITERHASH_PARAM_SIGNED;
  if (params->offset == 0) implied |= ITERHASH_PARAM_OFFSET;
  if (params->ascending == 0) implied |= ITERHASH_PARAM_ASCENDING;
  if (params->max_char == iterhash_default_max_char(params)) implied |= ITERHASH_PARAM_ALPHABET;
  return family->accepts & ~implied;
}

size_t iterhash_params_format(const iterhash_params *params, char *buffer, size_t size) {
  /* The shape first, then the key, and the long table last. */
  static const uint32_t order[ITERHASH_PARAM_COUNT] = {
      ITERHASH_PARAM_P,         ITERHASH_PARAM_BITS,   ITERHASH_PARAM_K,
      ITERHASH_PARAM_POLY,      ITERHASH_PARAM_MOD,    ITERHASH_PARAM_OFFSET,
      ITERHASH_PARAM_ASCENDING, ITERHASH_PARAM_LENGTH, ITERHASH_PARAM_ALPHABET,
      ITERHASH_PARAM_SHIFT,     ITERHASH_PARAM_LEFT,   ITERHASH_PARAM_RIGHT,
      ITERHASH_PARAM_SIGNED,    ITERHASH_PARAM_T,      ITERHASH_PARAM_ZETA,
      ITERHASH_PARAM_MUL,       ITERHASH_PARAM_PERIOD, ITERHASH_PARAM_INIT,
      ITERHASH_PARAM_REFIN,     ITERHASH_PARAM_REFOUT, ITERHASH_PARAM_XOROUT,
      ITERHASH_PARAM_KEY,       ITERHASH_PARAM_TABLE};
  writer out = {buffer, size, 0};
  put(&out, "%s", iterhash_family_at(params->family)->name);
  uint32_t written = params_to_write(params);
  char separator = ':';
  for (size_t i = 0; i < ITERHASH_PARAM_COUNT; i++) {
    if ((written & order[i]) == 0) continue;
    put(&out, "%c%s=", separator, iterhash_param_name(order[i]));
    put_value(&out, params, order[i]);
    separator = ',';
  }
  return out.length;
}

size_t iterhash_field_format(const iterhash_field_params *params, char *buffer, size_t size) {
  writer out = {buffer, size, 0};
  if (params->p != 0) put(&out, "p=%" PRIu64, params->p);
  if (params->p == 0) put(&out, "bits=%" PRIu32 ",poly=0x%" PRIx64, params->bits, params->poly);
  return out.length;
}
