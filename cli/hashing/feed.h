/* Feeds characters, words or text to the core or the reference, in constant memory. */
#ifndef CLI_HASHING_FEED_H
#define CLI_HASHING_FEED_H

#include <stdio.h>

#include "fuzz/cases/case/any_hash.h"
#include "reference/reference.h"

typedef struct feed {
  any_stream core; /* runs beside the reference too, because it checks the characters */
  reference_stream reference;
  bool use_reference;
} feed;

/* How bytes become characters. */
typedef struct byte_format {
  uint32_t width; /* of little-endian words */
  bool to_utf16;  /* instead, the bytes are UTF-8 and the characters its UTF-16 code units */
} byte_format;

void feed_start(feed *fed, const iterhash_t *hasher, bool use_reference);

/* Each character must fit `width`, in which it reaches the core. */
bool feed_chars(feed *fed, const uint64_t *chars, size_t count, uint32_t width,
                iterhash_error *error);
bool feed_bytes(feed *fed, const void *bytes, size_t size, byte_format format,
                iterhash_error *error);
bool feed_file(feed *fed, FILE *file, byte_format format, iterhash_error *error);
outcome feed_hash(const feed *fed);

#endif
