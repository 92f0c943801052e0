#include "cli/hashing/feed.h"

#include <inttypes.h>
#include <unistd.h>

#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/progress.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "files hold little-endian words");

enum { PIECE_SIZE = 1 << 16, LONGEST_UTF8 = 4 };

void feed_start(feed *fed, const iterhash_t *hasher, bool use_reference) {
  fed->use_reference = use_reference;
  any_stream_start(&fed->core, hasher);
  reference_stream_start(&fed->reference, iterhash_get_params(hasher));
}

outcome feed_hash(const feed *fed) {
  return fed->use_reference
             ? outcome_of_hash(fed->reference.params, reference_stream_digest(&fed->reference))
             : any_stream_hash(&fed->core);
}

static bool feed_words(feed *fed, const void *words, size_t count, uint32_t width,
                       iterhash_error *error) {
  if (any_stream_add(&fed->core, words, count, width, error) != ITERHASH_OK) return false;
  if (!fed->use_reference) return true;
  uint64_t *chars = allocate(count, sizeof *chars);
  for (size_t i = 0; i < count; i++)
    memcpy(&chars[i], (const uint8_t *)words + i * (width / 8), width / 8);
  reference_stream_add(&fed->reference, chars, count);
  free(chars);
  return true;
}

bool feed_chars(feed *fed, const uint64_t *chars, size_t count, uint32_t width,
                iterhash_error *error) {
  for (size_t i = 0; i < count; i++)
    if (chars[i] > UINT64_MAX >> (64 - width))
      return FAILURE(error,
                     "the character at position %zu, 0x%" PRIx64
                     ", is out of range for --width %" PRIu32,
                     i, chars[i], width);
  uint8_t *words = allocate(count, width / 8);
  for (size_t i = 0; i < count; i++) memcpy(words + i * (width / 8), &chars[i], width / 8);
  bool ok = feed_words(fed, words, count, width, error);
  free(words);
  return ok;
}

/* Converts whole sequences until one is invalid or cut short, and returns the bytes used. */
static size_t convert_to_utf16(const uint8_t *bytes, size_t size, uint16_t *units, size_t *count) {
  size_t used = 0, step;
  uint32_t code_point = 0;
  for (*count = 0; (step = iterhash_utf8_next(bytes + used, size - used, &code_point)) != 0;) {
    if (code_point >= 0x10000) {
      units[(*count)++] = (uint16_t)(0xd800 + ((code_point - 0x10000) >> 10));
      code_point = 0xdc00 + (code_point & 0x3ff);
    }
    units[(*count)++] = (uint16_t)code_point;
    used += step;
  }
  return used;
}

/* Feeds the whole characters among the `*size` bytes, and leaves the others at the front. */
static bool feed_piece(feed *fed, uint8_t *bytes, size_t *size, byte_format format,
                       iterhash_error *error) {
  size_t count = *size / (format.width / 8), used = count * (format.width / 8);
  bool ok;
  if (format.to_utf16) {
    uint16_t *units = allocate(*size, sizeof *units);
    used = convert_to_utf16(bytes, *size, units, &count);
    ok = feed_words(fed, units, count, 16, error);
    free(units);
  } else {
    ok = feed_words(fed, bytes, count, format.width, error);
  }
  *size -= used;
  memmove(bytes, bytes + used, *size);
  return ok;
}

bool feed_file(feed *fed, FILE *file, byte_format format, iterhash_error *error) {
  uint8_t *piece = allocate(PIECE_SIZE, 1);
  uint64_t total = 0;
  size_t left = 0, got;
  bool ok = true, is_typed = isatty(fileno(file));
  while (ok && (got = fread(piece + left, 1, PIECE_SIZE - left, file)) != 0) {
    total += got;
    if (!is_typed) progress_show("%" PRIu64 " MiB hashed", total >> 20);
    left += got;
    ok = feed_piece(fed, piece, &left, format, error);
    if (format.to_utf16 && left >= LONGEST_UTF8) break;
  }
  progress_end();
  if (ok && ferror(file)) ok = FAILURE(error, "cannot read: %s", strerror(errno));
  free(piece);
  if (!ok || left == 0) return ok;
  if (format.to_utf16) return FAILURE(error, "invalid UTF-8 at byte %" PRIu64, total - left);
  return FAILURE(error,
                 "the last word is partial: %" PRIu64 " bytes are not a multiple of %" PRIu32
                 " (--width %" PRIu32 ")",
                 total, format.width / 8, format.width);
}

bool feed_bytes(feed *fed, const void *bytes, size_t size, byte_format format,
                iterhash_error *error) {
  if (size == 0) return true;
  FILE *file = fmemopen((void *)bytes, size, "rb");
  if (file == NULL) out_of_memory();
  bool ok = feed_file(fed, file, format, error);
  fclose(file);
  return ok;
}
