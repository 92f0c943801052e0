#include "core/text/text.h"

#include <stdbool.h>
#include <stdlib.h>

enum { BYTE_ORDER_MARK = 0xfeff, HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00 };

static bool is_scalar_value(uint32_t code_point) {
  return code_point < HIGH_SURROGATE || (code_point >= 0xe000 && code_point < 0x110000);
}

static size_t utf8_size(uint32_t code_point) {
  return 1U + (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
}

size_t iterhash_utf8_next(const uint8_t *bytes, size_t size, uint32_t *code_point) {
  if (size == 0) return 0;
  *code_point = bytes[0];
  if (bytes[0] < 0x80) return 1;
  size_t needed = 2U + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
  if (bytes[0] < 0xc0 || bytes[0] >= 0xf8 || size < needed) return 0;
  *code_point &= 0x7fU >> needed;
  for (size_t i = 1; i < needed; i++) {
    if ((bytes[i] & 0xc0) != 0x80) return 0;
    *code_point = *code_point << 6 | (bytes[i] & 0x3fU);
  }
  return is_scalar_value(*code_point) && utf8_size(*code_point) == needed ? needed : 0;
}

size_t iterhash_utf8_put(uint32_t code_point, uint8_t bytes[4]) {
  static const uint8_t lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
  size_t size = utf8_size(code_point);
  for (size_t i = size - 1; i > 0; i--, code_point >>= 6)
    bytes[i] = (uint8_t)(0x80 | (code_point & 0x3f));
  bytes[0] = (uint8_t)(lead[size] | code_point);
  return size;
}

typedef struct encoding {
  size_t unit_size;
  bool big_endian;
} encoding;

static uint32_t unit_at(const uint8_t *bytes, encoding form) {
  uint32_t unit = 0;
  for (size_t i = 0; i < form.unit_size; i++)
    unit = unit << 8 | bytes[form.big_endian ? i : form.unit_size - 1 - i];
  return unit;
}

/* A wide encoding is one in which the text starts with a byte-order mark or with ASCII. */
static encoding detect(const uint8_t *bytes, size_t size) {
  static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
  for (size_t i = 0; i < sizeof wide / sizeof wide[0]; i++) {
    if (size < wide[i].unit_size) continue;
    uint32_t first = unit_at(bytes, wide[i]);
    if (first == BYTE_ORDER_MARK || (first != 0 && first < 0x80)) return wide[i];
  }
  return (encoding){1, false};
}

/* As iterhash_utf8_next, in any encoding. */
static size_t next_code_point(const uint8_t *bytes, size_t size, encoding form,
                              uint32_t *code_point) {
  if (form.unit_size == 1) return iterhash_utf8_next(bytes, size, code_point);
  if (size < form.unit_size) return 0;
  *code_point = unit_at(bytes, form);
  if (is_scalar_value(*code_point)) return form.unit_size;
  if (form.unit_size != 2 || *code_point >= LOW_SURROGATE || size < 4) return 0;
  uint32_t low = unit_at(bytes + 2, form);
  if ((low & 0xfc00) != LOW_SURROGATE) return 0;
  *code_point = 0x10000 + ((*code_point - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
  return 4;
}

iterhash_status iterhash_text_decode(const uint8_t *bytes, size_t size, char **text,
                                     iterhash_error *error) {
  encoding form = detect(bytes, size);
  /* At worst, two bytes of UTF-16 become three of UTF-8. */
  uint8_t *decoded = malloc(size + size / 2 + 4);
  if (decoded == NULL) return ITERHASH_FAIL(error, ITERHASH_NO_MEMORY, "out of memory");
  size_t written = 0, line = 1;
  uint32_t code_point = 0, previous = 0;
  for (size_t at = 0, used; at < size; at += used, previous = code_point) {
    used = next_code_point(bytes + at, size - at, form, &code_point);
    if (used == 0 || code_point == 0) {
      free(decoded);
      return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, "line %zu: this is not valid UTF-%zu text",
                           line, 8 * form.unit_size);
    }
    if ((code_point == BYTE_ORDER_MARK && written == 0) || (code_point == '\n' && previous == '\r'))
      continue;
    bool ends_line = code_point == '\n' || code_point == '\r';
    line += ends_line;
    written += iterhash_utf8_put(ends_line ? '\n' : code_point, decoded + written);
  }
  decoded[written] = '\0';
  *text = (char *)decoded;
  return ITERHASH_OK;
}
