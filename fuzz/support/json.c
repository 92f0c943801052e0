#include "fuzz/support/json.h"

#include <inttypes.h>
#include <string.h>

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

json_t *json_texts(const text_list *list) {
  json_t *array = json_array();
  for (size_t i = 0; i < list->count; i++) json_array_append_new(array, json_text(list->items[i]));
  return array;
}

void json_put_text(json_t *object, const char *key, const char *text) {
  if (text != NULL) json_object_set_new(object, key, json_text(text));
}

json_t *json_new_document(const char *format, uint32_t version) {
  return json_pack("{s:s, s:I}", "format", format, "version", (json_int_t)version);
}

char *json_to_text(const json_t *document) {
  text_builder builder;
  text_builder_open(&builder);
  if (json_dumpf(document, builder.stream, JSON_INDENT(2)) != 0) out_of_memory();
  fputc('\n', builder.stream);
  return text_builder_take(&builder);
}

bool json_write(const char *path, const json_t *document, iterhash_error *error) {
  AUTO_FREE char *text = json_to_text(document);
  return file_write(path, text, strlen(text), true, error);
}
