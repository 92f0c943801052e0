#include "fuzz/check/runner/lines.h"

#include <errno.h>
#include <string.h>

#include "fuzz/models/model.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"

/* Each unit is a little-endian number, and is written with its highest digit first. */
static char *put_hex(char *at, const void *bytes, size_t size, size_t unit) {
  for (size_t i = 0; i < size; i++) {
    uint8_t byte = ((const uint8_t *)bytes)[i ^ (unit - 1)];
    *at++ = HEX_DIGITS[byte >> 4];
    *at++ = HEX_DIGITS[byte & 15];
  }
  return at;
}

char *line_of_call(const check_task *task, const prepared_call *call, size_t *size) {
  const invocation *asked = &call->asked;
  const size_t block = asked->count * asked->char_size, total = asked->length * asked->char_size;
  char *line = reallocate(NULL, 2 * (asked->key_size + total + sizeof asked->words) + 3, 1),
       *at = line;
  if (task->kind == CASE_FIELD) {
    at = put_hex(at, &asked->words[0], 8, 8);
    if (iterhash_op_at(task->op)->operands == 2) {
      *at++ = ' ';
      at = put_hex(at, &asked->words[1], 8, 8);
    }
  } else if (task->params.open != 0) {
    at = put_hex(at, call->key, asked->key_size, is_digest(&task->params) ? 1 : 8);
    *at++ = ' ';
  }
  for (size_t done = 0; done < total; done += block)
    at = put_hex(at, call->chars, smaller(block, total - done), asked->char_size);
  *at++ = '\n';
  *at = '\0';
  *size = (size_t)(at - line);
  return line;
}

static bool read_word(const check_task *task, const char *text, number_style *style,
                      uint64_t *value) {
  const bool negative = *text == '-', prefixed = strncasecmp(text + negative, "0x", 2) == 0;
  const char *digits = text + negative + 2 * prefixed;
  if (*digits == '\0' || digits[strspn(digits, HEX_DIGITS)] != '\0') return false;
  const bool has_letter = digits[strspn(digits, "0123456789")] != '\0';
  errno = 0;
  *value = strtoull(digits, NULL, prefixed || has_letter || style->is_hex ? 16 : 10);
  if (errno != 0) return false;
  style->is_hex |= has_letter && !prefixed;
  style->is_long |= *value > UINT32_MAX;
  if (!negative) return true;
  /* A negative number stands for its bits in a signed type, as in Java. */
  const uint32_t bits = task->kind == CASE_FIELD ? 64 : task->params.bits;
  const bool fits = (bits == 8 || bits == 16) && *value <= UINT64_C(1) << (bits - 1);
  *value = -*value & low_mask(fits ? bits : bits > 32 || style->is_long ? 64 : 32);
  return true;
}

bool line_read_answer(const check_task *task, const char *line, number_style *style,
                      invocation_result *result) {
  iterhash_span trimmed = iterhash_span_trim(iterhash_span_of(line));
  AUTO_FREE char *text = text_format("%.*s", (int)trimmed.size, trimmed.start);
  outcome digest;
  if (!is_digest(&task->params)) return read_word(task, text, style, &result->value);
  if (!digest_from_hex(text + (text_starts_with(text, "0x") ? 2 : 0), &digest)) return false;
  digest_bytes(digest.value, result->digest);
  return true;
}
