/* One way to call the core, whether the hash is a word or a digest. It needs the core alone. */
#ifndef FUZZ_CASES_CASE_ANY_HASH_H
#define FUZZ_CASES_CASE_ANY_HASH_H

#include "core/text/text.h"
#include "iterhash/iterhash.h"
#include "reference/wide.h"

/* A value, or a refusal with the value 0. A digest is the little-endian number of its bytes. */
typedef struct outcome {
  iterhash_status status;
  wide value;
  bool is_digest;
} outcome;

static inline outcome outcome_of_word(iterhash_status status, uint64_t value) {
  return (outcome){status, wide_of(status == ITERHASH_OK ? value : 0), false};
}

static inline outcome outcome_of_hash(const iterhash_params *params, wide value) {
  return (outcome){ITERHASH_OK, value, params->bits > 64};
}

outcome outcome_of_digest(const uint8_t digest[ITERHASH_DIGEST_SIZE]);

/* False unless the text is the hex of a digest's bytes, and no more. */
bool digest_from_hex(const char *text, outcome *digest);

/* The reverse of outcome_of_digest. */
void digest_bytes(wide value, uint8_t digest[ITERHASH_DIGEST_SIZE]);

/* A word as 0x and hex, a digest as its bytes in hex, or a refusal in words. */
#define OUTCOME_TEXT_SIZE 96
void outcome_format(outcome shown, char text[OUTCOME_TEXT_SIZE]);

/* Copy it to fork it. */
typedef struct any_stream {
  bool is_digest;
  union {
    iterhash_stream word;
    iterhash_digest_stream digest;
  };
} any_stream;

/* As the core's functions. A digest takes characters of any width, if each is a byte. */
void any_stream_start(any_stream *stream, const iterhash_t *hasher);
iterhash_status any_stream_add(any_stream *stream, const void *chars, size_t count, uint32_t width,
                               iterhash_error *error);
outcome any_stream_hash(const any_stream *stream);
outcome any_hash(const iterhash_t *hasher, const void *chars, size_t count, uint32_t width);

static inline uint64_t any_stream_count(const any_stream *stream) {
  return stream->is_digest ? stream->digest.size : stream->word.count;
}

#endif
