/* usage: runner BEST_KERNEL < RECORDS
 *
 * Runs exported cases on every kernel that this CPU has. It needs no library but libc. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/kernels/limits.h"
#include "fuzz/cases/case/derived.h"
#include "tests/cross/records.h"

enum { BATCH_SIZE = ITERHASH_MAX_LANES + ITERHASH_MIN_LANES, BATCH_LENGTH = 150 };

typedef struct hash_record {
  unsigned width;
  size_t count, cut_count;
  char *chars;
  uint64_t *cuts;
  uint64_t status;
  wide hash;
} hash_record;

static size_t failures;

static _Noreturn void give_up(const char *why) {
  fprintf(stderr, "runner: %s\n", why);
  exit(2);
}

static void *get_bytes(size_t size) {
  char *bytes = calloc(size + 1, 1);
  if (bytes == NULL || fread(bytes, 1, size, stdin) != size) give_up("the records are cut short");
  return bytes;
}

static uint64_t little_endian(const uint8_t *bytes) {
  return (uint64_t)bytes[0] | (uint64_t)bytes[1] << 8 | (uint64_t)bytes[2] << 16 |
         (uint64_t)bytes[3] << 24 | (uint64_t)bytes[4] << 32 | (uint64_t)bytes[5] << 40 |
         (uint64_t)bytes[6] << 48 | (uint64_t)bytes[7] << 56;
}

/* Reads `count` words, and stores each in `width` bits, in this CPU's byte order. */
static void *get_words(size_t count, unsigned width) {
  uint8_t *bytes = get_bytes(8 * count);
  void *stored = calloc(count + 1, width / 8);
  if (stored == NULL) give_up("out of memory");
  for (size_t i = 0; i < count; i++) {
    uint64_t word = little_endian(bytes + 8 * i);
    if (width == 8) ((uint8_t *)stored)[i] = (uint8_t)word;
    if (width == 16) ((uint16_t *)stored)[i] = (uint16_t)word;
    if (width == 32) ((uint32_t *)stored)[i] = (uint32_t)word;
    if (width == 64) ((uint64_t *)stored)[i] = word;
  }
  free(bytes);
  return stored;
}

static uint64_t get_word(void) {
  uint64_t *stored = get_words(1, 64), word = *stored;
  free(stored);
  return word;
}

static void expect(bool holds, const char *what, const char *spec, iterhash_kernel kernel) {
  if (!holds && failures++ < 20)
    fprintf(stderr, "runner: wrong %s on %s: %.100s\n", what, iterhash_kernel_name(kernel), spec);
}

static bool agrees(outcome hash, const hash_record *record) {
  return hash.status == record->status && wide_equals(hash.value, record->hash);
}

static bool whole_agrees(const iterhash_t *hasher, const hash_record *record) {
  return agrees(any_hash(hasher, record->chars, record->count, record->width), record);
}

static bool stream_agrees(const iterhash_t *hasher, const hash_record *record) {
  any_stream stream;
  any_stream_start(&stream, hasher);
  for (size_t i = 0, start = 0; i <= record->cut_count; i++, start = any_stream_count(&stream)) {
    size_t end = i < record->cut_count ? record->cuts[i] : record->count;
    if (any_stream_add(&stream, record->chars + start * record->width / 8, end - start,
                       record->width, NULL) != ITERHASH_OK)
      return record->status != ITERHASH_OK;
  }
  return agrees(any_stream_hash(&stream), record);
}

static bool derived_agree(const iterhash_t *hasher, const hash_record *record) {
  if (record->width != 64 || record->count > BATCH_LENGTH) return true;
  hash_case tested = {*iterhash_get_params(hasher), (void *)record->chars, record->count,
                      .cuts = {record->count / 2}};
  outcome hash;
  return (!hash_by_joining(hasher, &tested, &hash) || agrees(hash, record)) &&
         (!hash_by_rolling(hasher, &tested, &hash) || agrees(hash, record));
}

/* Parts of the string, together and one by one. */
static bool batch_agrees(const iterhash_t *hasher, const hash_record *record) {
  const void *strings[BATCH_SIZE];
  size_t counts[BATCH_SIZE], length = record->count < BATCH_LENGTH ? record->count : BATCH_LENGTH;
  uint64_t hashes[BATCH_SIZE], alone = 0;
  for (size_t i = 0; i < BATCH_SIZE; i++) {
    counts[i] = length - i * 5 % (length + 1);
    strings[i] = record->chars + (length - counts[i]) * record->width / 8;
  }
  bool same = iterhash_hash_batch(hasher, strings, counts, BATCH_SIZE, record->width, hashes) ==
              ITERHASH_OK;
  for (size_t i = 0; same && i < BATCH_SIZE; i++)
    same = iterhash_hash(hasher, strings[i], counts[i], record->width, &alone) == ITERHASH_OK &&
           alone == hashes[i];
  return same;
}

static void run_hash(const char *spec) {
  hash_record record = {.width = (unsigned)get_word()};
  record.count = get_word();
  record.chars = get_words(record.count, record.width);
  record.cut_count = get_word();
  record.cuts = get_words(record.cut_count, 64);
  record.status = get_word();
  for (size_t i = 0; i < 2; i++) record.hash.words[i] = get_word();
  iterhash_params params;
  iterhash_error error;
  if (iterhash_params_parse(spec, 0, &params, &error) != ITERHASH_OK) give_up(error.message);
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    if (!iterhash_kernel_available(kernel)) continue;
    iterhash_t *hasher = iterhash_from_params(&params, kernel, &error);
    if (hasher == NULL) give_up(error.message);
    expect(whole_agrees(hasher, &record), "hash", spec, kernel);
    expect(stream_agrees(hasher, &record), "stream", spec, kernel);
    expect(record.status != ITERHASH_OK || params.bits > 64 || batch_agrees(hasher, &record),
           "batch", spec, kernel);
    expect(record.status != ITERHASH_OK || derived_agree(hasher, &record), "join or roll", spec,
           kernel);
    iterhash_free(hasher);
  }
  iterhash_params_release(&params);
  free(record.chars);
  free(record.cuts);
}

static void run_field(const char *text) {
  enum { OP, A, B, DEFINED, VALUE, WORDS };
  uint64_t *words = get_words(WORDS, 64);
  iterhash_field_params params;
  iterhash_error error;
  if (iterhash_field_parse(text, &params, &error) != ITERHASH_OK) give_up(error.message);
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    if (!iterhash_kernel_available(kernel)) continue;
    iterhash_field *field = iterhash_field_new(&params, kernel, &error);
    if (field == NULL) give_up(error.message);
    uint64_t value = 0;
    iterhash_status status =
        iterhash_field_apply(field, (iterhash_op)words[OP], words[A], words[B], &value, NULL);
    expect((status == ITERHASH_OK) == words[DEFINED] && value == words[VALUE], "field operation",
           text, kernel);
    iterhash_field_free(field);
  }
  free(words);
}

int main(int count, char **arguments) {
  if (count != 2) give_up("usage: runner BEST_KERNEL");
  const char *best = iterhash_kernel_name(iterhash_kernel_best());
  expect(strcmp(best, arguments[1]) == 0, "choice of kernel", arguments[1], iterhash_kernel_best());
  size_t cases = 0;
  for (uint64_t kind; (kind = get_word()) != RECORD_END; cases++) {
    char *text = get_bytes(get_word());
    if (kind == RECORD_HASH) run_hash(text);
    if (kind == RECORD_FIELD) run_field(text);
    free(text);
  }
  printf("%zu cases on the kernels up to %s, %zu failures\n", cases, best, failures);
  return failures == 0 && cases > 0 ? 0 : 1;
}
