/* The project's conventions on top of Jansson. */
#ifndef FUZZ_SUPPORT_JSON_H
#define FUZZ_SUPPORT_JSON_H

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

#include "fuzz/support/text.h"
#include "iterhash/error.h"

/* "0x...", and an array of such strings. */
json_t *json_hex(uint64_t value);
json_t *json_hex_array(const uint64_t *values, size_t count);

/* A string from any bytes, such as a file name: if they are not UTF-8, as text_printable shows. */
json_t *json_text(const char *text);
json_t *json_texts(const text_list *list);

/* Sets a member to such a string, unless `text` is NULL. */
void json_put_text(json_t *object, const char *key, const char *text);

/* 0 if the member is missing or is no number. */
static inline double number_at(const json_t *object, const char *key) {
  return json_number_value(json_object_get(object, key));
}

/* Every stored document has a "format" and a "version". */
json_t *json_new_document(const char *format, uint32_t version);

/* Indented and with a last line end; to be freed. */
char *json_to_text(const json_t *document);

/* Durable, and all or nothing. */
bool json_write(const char *path, const json_t *document, iterhash_error *error);

#endif
