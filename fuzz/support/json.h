/* The project's conventions on top of Jansson. */
#ifndef FUZZ_SUPPORT_JSON_H
#define FUZZ_SUPPORT_JSON_H

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

#include "iterhash/error.h"

/* "0x...", and an array of such strings. */
json_t *json_hex(uint64_t value);
json_t *json_hex_array(const uint64_t *values, size_t count);

/* A string from any bytes, such as a file name: if they are not UTF-8, as text_printable shows. */
json_t *json_text(const char *text);

/* Reads a string in decimal or hex, or a plain integer. `what` names it in a message. */
bool json_get_number(const json_t *value, const char *what, uint64_t *number,
                     iterhash_error *error);

/* Parses JSON in any encoding that iterhash_text_decode takes, with a comma allowed before a
 * closing bracket. NULL on failure, and the error names the line. */
json_t *json_parse_bytes(const uint8_t *bytes, size_t size, iterhash_error *error);
json_t *json_read(const char *path, size_t limit, iterhash_error *error);

/* Every stored document has a "format" and a "version". A later version is refused. */
json_t *json_new_document(const char *format, uint32_t version);
bool json_check_document(const json_t *document, const char *format, uint32_t latest_version,
                         iterhash_error *error);

/* Indented, durable, and all or nothing. */
bool json_write(const char *path, const json_t *document, iterhash_error *error);

#endif
