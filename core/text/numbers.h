/* Numbers and lists of numbers, decimal or 0x hex, as people type and paste them. */
#ifndef CORE_TEXT_NUMBERS_H
#define CORE_TEXT_NUMBERS_H

#include <stdint.h>

#include "core/text/names.h"

/* The value of a hex digit in either case, or -1. */
int32_t iterhash_hex_digit(char digit);

/* Parses 0 to 2^64 - 1. `what` names the number in a message. */
iterhash_status iterhash_parse_number(iterhash_span text, const char *what, uint64_t *value,
                                      iterhash_error *error);

/* Parses a size, 1 to 2^64, and gives it less 1. */
iterhash_status iterhash_parse_size(iterhash_span text, const char *what, uint64_t *size_less_one,
                                    iterhash_error *error);

typedef struct iterhash_number_list {
  uint64_t *values; /* from malloc; NULL when empty */
  size_t count;
} iterhash_number_list;

/* Parses at most `limit` numbers, parted by white space or by one of ",;/". A separator may end a
 * line, but two in a row are a missing number. An error names the line when there are several. */
iterhash_status iterhash_parse_list(iterhash_span text, const char *what, size_t limit,
                                    iterhash_number_list *list, iterhash_error *error);

/* The same from a file in any encoding that iterhash_text_decode takes. */
iterhash_status iterhash_read_list(const char *path, size_t limit, iterhash_number_list *list,
                                   iterhash_error *error);

#endif
