#include "fuzz/cases/case/any_hash.h"

#include <inttypes.h>
#include <stdio.h>

outcome outcome_of_digest(const uint8_t digest[ITERHASH_DIGEST_SIZE]) {
  outcome made = {.is_digest = true};
  for (size_t i = 0; i < ITERHASH_DIGEST_SIZE; i++)
    made.value.words[i / 8] |= (uint64_t)digest[i] << i % 8 * 8;
  return made;
}

bool digest_from_hex(const char *text, outcome *digest) {
  uint8_t bytes[ITERHASH_DIGEST_SIZE];
  for (size_t i = 0; i < sizeof bytes; i++, text += 2) {
    int32_t high = iterhash_hex_digit(text[0]), low = high < 0 ? -1 : iterhash_hex_digit(text[1]);
    if (low < 0) return false;
    bytes[i] = (uint8_t)(16 * high + low);
  }
  *digest = outcome_of_digest(bytes);
  return *text == '\0';
}

void digest_bytes(wide value, uint8_t digest[ITERHASH_DIGEST_SIZE]) {
  for (size_t i = 0; i < ITERHASH_DIGEST_SIZE; i++)
    digest[i] = (uint8_t)(value.words[i / 8] >> i % 8 * 8);
}

void outcome_format(outcome shown, char text[OUTCOME_TEXT_SIZE]) {
  const uint64_t *words = shown.value.words;
  if (shown.status != ITERHASH_OK) {
    snprintf(text, OUTCOME_TEXT_SIZE, "a refusal (%s)", iterhash_status_text(shown.status));
  } else if (shown.is_digest) {
    snprintf(text, OUTCOME_TEXT_SIZE, "%016" PRIx64 "%016" PRIx64, __builtin_bswap64(words[0]),
             __builtin_bswap64(words[1]));
  } else {
    snprintf(text, OUTCOME_TEXT_SIZE, "0x%" PRIx64, words[0]);
  }
}

void any_stream_start(any_stream *stream, const iterhash_t *hasher) {
  stream->is_digest = iterhash_get_params(hasher)->bits > 64;
  if (stream->is_digest) iterhash_digest_start(&stream->digest, hasher, NULL);
  if (!stream->is_digest) iterhash_stream_start(&stream->word, hasher);
}

static iterhash_status add_as_bytes(iterhash_digest_stream *stream, const void *chars, size_t count,
                                    uint32_t width, iterhash_error *error) {
  iterhash_digest_stream added = *stream;
  uint8_t bytes[4096];
  for (size_t i = 0, held = 0; i < count; i++) {
    uint64_t c = width == 16   ? ((const uint16_t *)chars)[i]
                 : width == 32 ? ((const uint32_t *)chars)[i]
                               : ((const uint64_t *)chars)[i];
    if (c > UINT8_MAX)
      return ITERHASH_FAIL(error, ITERHASH_BAD_CHARACTER,
                           "character %" PRIu64 " at position %" PRIu64
                           " is out of range: this family takes bytes",
                           c, stream->size + i);
    bytes[held++] = (uint8_t)c;
    if (held < sizeof bytes && i + 1 < count) continue;
    iterhash_status status = iterhash_digest_add(&added, bytes, held, error);
    if (status != ITERHASH_OK) return status;
    held = 0;
  }
  *stream = added;
  return ITERHASH_OK;
}

iterhash_status any_stream_add(any_stream *stream, const void *chars, size_t count, uint32_t width,
                               iterhash_error *error) {
  if (!stream->is_digest) return iterhash_stream_add(&stream->word, chars, count, width, error);
  return width == 8 ? iterhash_digest_add(&stream->digest, chars, count, error)
                    : add_as_bytes(&stream->digest, chars, count, width, error);
}

outcome any_stream_hash(const any_stream *stream) {
  if (!stream->is_digest) return outcome_of_word(ITERHASH_OK, iterhash_stream_hash(&stream->word));
  uint8_t digest[ITERHASH_DIGEST_SIZE];
  iterhash_digest_finish(&stream->digest, digest);
  return outcome_of_digest(digest);
}

outcome any_hash(const iterhash_t *hasher, const void *chars, size_t count, uint32_t width) {
  iterhash_status status;
  if (iterhash_get_params(hasher)->bits <= 64) {
    uint64_t hash = 0;
    status = iterhash_hash(hasher, chars, count, width, &hash);
    return outcome_of_word(status, hash);
  }
  if (width == 8) {
    uint8_t digest[ITERHASH_DIGEST_SIZE];
    status = iterhash_digest(hasher, chars, count, digest);
    return status == ITERHASH_OK ? outcome_of_digest(digest) : outcome_of_word(status, 0);
  }
  any_stream stream;
  any_stream_start(&stream, hasher);
  status = any_stream_add(&stream, chars, count, width, NULL);
  return status == ITERHASH_OK ? any_stream_hash(&stream) : outcome_of_word(status, 0);
}
