#include "fuzz/support/json.h"

#include <inttypes.h>

#include "core/text/encoding.h"
#include "core/text/numbers.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

json_t *json_hex(uint64_t value) {
  char text[sizeof "0xffffffffffffffff"];
  snprintf(text, sizeof text, "0x%" PRIx64, value);
  return json_string_nocheck(text);
}

json_t *json_hex_array(const uint64_t *values, size_t count) {
  json_t *array = json_array();
  for (size_t i = 0; i < count; i++) json_array_append_new(array, json_hex(values[i]));
  return array;
}

json_t *json_text(const char *text) {
  json_t *string = json_string(text);
  if (string != NULL) return string;
  char *printable = text_printable(text, true);
  string = json_string(printable);
  free(printable);
  return string;
}

bool json_get_number(const json_t *value, const char *what, uint64_t *number,
                     iterhash_error *error) {
  if (value == NULL) return FAILURE(error, "%s is missing", what);
  if (json_is_string(value)) {
    iterhash_span text = iterhash_span_of(json_string_value(value));
    return iterhash_parse_number(text, what, number, error) == ITERHASH_OK;
  }
  if (!json_is_integer(value) || json_integer_value(value) < 0)
    return FAILURE(error, "%s must be a whole number, such as \"0x1f\"", what);
  *number = (uint64_t)json_integer_value(value);
  return true;
}

/* Outside strings, blanks no-break spaces and any comma before a closing bracket. */
static void blank_editing_slips(char *text) {
  char *comma = NULL;
  bool in_string = false;
  for (char *at = text; *at != '\0'; at++) {
    if (in_string) {
      if (*at == '"') in_string = false;
      if (*at == '\\' && at[1] != '\0') at++;
      continue;
    }
    if (text_starts_with(at, ITERHASH_NO_BREAK_SPACE)) memset(at, ' ', 2);
    if (iterhash_space_size(at, 1) != 0) continue;
    if (comma != NULL && (*at == ']' || *at == '}')) *comma = ' ';
    comma = *at == ',' ? at : NULL;
    in_string = *at == '"';
  }
}

json_t *json_parse_bytes(const uint8_t *bytes, size_t size, iterhash_error *error) {
  char *text = NULL;
  if (iterhash_text_decode(bytes, size, &text, error) != ITERHASH_OK) return NULL;
  blank_editing_slips(text);
  json_error_t problem;
  json_t *document = json_loads(text, JSON_REJECT_DUPLICATES, &problem);
  free(text);
  if (document != NULL) return document;
  bool truncated = json_error_code(&problem) == json_error_premature_end_of_input;
  (void)FAILURE(error, "line %d: %s: %s", problem.line,
                truncated ? "the file is truncated" : "invalid JSON", problem.text);
  return NULL;
}

json_t *json_read(const char *path, size_t limit, iterhash_error *error) {
  uint8_t *bytes = NULL;
  size_t size = 0;
  if (!file_read(path, limit, &bytes, &size, error)) return NULL;
  iterhash_error cause;
  json_t *document = json_parse_bytes(bytes, size, &cause);
  free(bytes);
  if (document == NULL) (void)FAILURE(error, "%s: %s", path, cause.message);
  return document;
}

json_t *json_new_document(const char *format, uint32_t version) {
  return json_pack("{s:s, s:I}", "format", format, "version", (json_int_t)version);
}

bool json_check_document(const json_t *document, const char *format, uint32_t latest_version,
                         iterhash_error *error) {
  const char *found = json_string_value(json_object_get(document, "format"));
  if (found == NULL || strcmp(found, format) != 0)
    return FAILURE(error, "\"format\" is not \"%s\"", format);
  uint64_t version = 0;
  if (!json_get_number(json_object_get(document, "version"), "\"version\"", &version, error))
    return false;
  if (version >= 1 && version <= latest_version) return true;
  return FAILURE(error, "%s version %" PRIu64 " is unknown: this iterhash reads up to %" PRIu32,
                 format, version, latest_version);
}

bool json_write(const char *path, const json_t *document, iterhash_error *error) {
  text_builder builder;
  text_builder_open(&builder);
  if (json_dumpf(document, builder.stream, JSON_INDENT(2)) != 0) out_of_memory();
  fputc('\n', builder.stream);
  char *text = text_builder_take(&builder);
  bool ok = file_write(path, text, builder.size, true, error);
  free(text);
  return ok;
}
