/* Text files as editors save them. Never for data to be hashed, which is bytes. */
#ifndef CORE_TEXT_ENCODING_H
#define CORE_TEXT_ENCODING_H

#include <stddef.h>
#include <stdint.h>

#include "iterhash/error.h"

/* Reads a file or pipe of at most `limit` bytes into memory from malloc, with a NUL after it. */
iterhash_status iterhash_read_file(const char *path, size_t limit, uint8_t **bytes, size_t *size,
                                   iterhash_error *error);

/* Turns UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, into UTF-8 from malloc that
 * ends in its only NUL. Line ends become LF. An error names the
 * line. */
iterhash_status iterhash_text_decode(const uint8_t *bytes, size_t size, char **text,
                                     iterhash_error *error);

/* Decodes one UTF-8 sequence and returns its size: 0 if it is invalid or cut short. */
size_t iterhash_utf8_next(const uint8_t *bytes, size_t size, uint32_t *code_point);

/* Encodes a code point below 0x110000 and returns the size. */
size_t iterhash_utf8_put(uint32_t code_point, uint8_t bytes[4]);

#endif
