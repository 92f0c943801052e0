#include "core/text/text.h"

#include <stdlib.h>
#include <string.h>

/* A list file may spend this many bytes on each number, and is never refused below the minimum. */
#define FILE_BYTES_PER_NUMBER ((size_t)24)
#define FILE_BYTES_MINIMUM ((size_t)1 << 20)

int32_t iterhash_hex_digit(char digit) {
  if (digit >= '0' && digit <= '9') return digit - '0';
  if (digit >= 'a' && digit <= 'f') return digit - 'a' + 10;
  return digit >= 'A' && digit <= 'F' ? digit - 'A' + 10 : -1;
}

iterhash_status iterhash_parse_number(iterhash_span text, const char *what, uint64_t *value,
                                      iterhash_error *error) {
  text = iterhash_span_trim(text);
  if (text.size == 0) return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, "%s: no number given", what);
  bool hex = text.size > 2 && iterhash_name_equals((iterhash_span){text.start, 2}, "0x");
  int32_t base = hex ? 16 : 10;
  iterhash_integer parsed = 0;
  for (size_t i = hex ? 2 : 0; i < text.size; i++) {
    int32_t digit = iterhash_hex_digit(text.start[i]);
    if (digit < 0 || digit >= base)
      return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC,
                           "%s: '%.*s' is not a number: write an unsigned decimal or 0x hex", what,
                           iterhash_span_shown(text), text.start);
    if (parsed <= UINT64_MAX) parsed = parsed * base + digit;
  }
  if (parsed > UINT64_MAX)
    return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, "%s: %.*s is too large: it overflows 64 bits",
                         what, iterhash_span_shown(text), text.start);
  *value = (uint64_t)parsed;
  return ITERHASH_OK;
}

static bool is_separator(char letter) {
  return letter == ',' || letter == ';' || letter == '/';
}

static iterhash_span next_word(const char *at, const char *end) {
  const char *stop = at;
  while (stop < end && !is_separator(*stop) && iterhash_space_size(stop, (size_t)(end - stop)) == 0)
    stop++;
  return (iterhash_span){at, (size_t)(stop - at)};
}

static iterhash_status append(iterhash_number_list *list, uint64_t value, iterhash_error *error) {
  /* The capacity is implicit: it doubles whenever the count is a power of two. */
  if ((list->count & (list->count - 1)) == 0) {
    uint64_t *values = realloc(list->values, (2 * list->count + 1) * sizeof *values);
    if (values == NULL) return ITERHASH_FAIL(error, ITERHASH_NO_MEMORY, "out of memory");
    list->values = values;
  }
  list->values[list->count++] = value;
  return ITERHASH_OK;
}

typedef iterhash_status number_parser(iterhash_span text, const char *what, uint64_t *value,
                                      iterhash_error *error);

/* On failure, `line` is the line at fault. */
static iterhash_status scan_list(iterhash_span text, number_parser *parse, size_t limit,
                                 iterhash_number_list *list, size_t *line, iterhash_error *error) {
  const char *at = text.start, *end = at + text.size;
  bool after_number = false;
  while (at < end) {
    size_t space = iterhash_space_size(at, (size_t)(end - at));
    if (space != 0) {
      *line += *at == '\n';
      at += space;
    } else if (is_separator(*at)) {
      if (!after_number)
        return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, "a number is missing before '%c'", *at);
      after_number = false;
      at++;
    } else {
      if (list->count == limit)
        return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, "the limit is %zu numbers", limit);
      iterhash_span word = next_word(at, end);
      uint64_t value = 0;
      iterhash_status status = parse(word, "entry", &value, error);
      if (status == ITERHASH_OK) status = append(list, value, error);
      if (status != ITERHASH_OK) return status;
      after_number = true;
      at += word.size;
    }
  }
  return ITERHASH_OK;
}

static iterhash_status parse_list(iterhash_span text, number_parser *parse, const char *what,
                                  bool from_file, size_t limit, iterhash_number_list *list,
                                  iterhash_error *error) {
  *list = (iterhash_number_list){0};
  size_t line = 1;
  iterhash_error cause;
  iterhash_status status = scan_list(text, parse, limit, list, &line, &cause);
  if (status == ITERHASH_OK) return status;
  free(list->values);
  *list = (iterhash_number_list){0};
  if (from_file || memchr(text.start, '\n', text.size) != NULL)
    return ITERHASH_FAIL(error, status, "%s: line %zu: %s", what, line, cause.message);
  return ITERHASH_FAIL(error, status, "%s: %s", what, cause.message);
}

iterhash_status iterhash_parse_list(iterhash_span text, const char *what, size_t limit,
                                    iterhash_number_list *list, iterhash_error *error) {
  return parse_list(text, iterhash_parse_number, what, false, limit, list, error);
}

iterhash_status iterhash_parse_formula_list(iterhash_span text, const char *what, size_t limit,
                                            iterhash_number_list *list, iterhash_error *error) {
  return parse_list(text, iterhash_parse_word_formula, what, false, limit, list, error);
}

iterhash_status iterhash_read_list(const char *path, size_t limit, iterhash_number_list *list,
                                   iterhash_error *error) {
  uint8_t *bytes = NULL;
  size_t size = 0, max_size = limit * FILE_BYTES_PER_NUMBER + FILE_BYTES_MINIMUM;
  iterhash_status status = iterhash_read_file(path, max_size, &bytes, &size, error);
  if (status != ITERHASH_OK) return status;
  char *text = NULL;
  iterhash_error cause;
  status = iterhash_text_decode(bytes, size, &text, &cause);
  free(bytes);
  if (status != ITERHASH_OK) return ITERHASH_FAIL(error, status, "%s: %s", path, cause.message);
  status =
      parse_list(iterhash_span_of(text), iterhash_parse_number, path, true, limit, list, error);
  free(text);
  return status;
}
