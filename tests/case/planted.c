/* Faults planted between the executor and the core by the linker's --wrap. The environment variable
 * PLANTED names the one that is active. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "iterhash/iterhash.h"

#define WRAP(name) __typeof__(name) __real_##name, __wrap_##name

WRAP(iterhash_hash);
WRAP(iterhash_hash_batch);
WRAP(iterhash_stream_add);
WRAP(iterhash_stream_hash);
WRAP(iterhash_field_apply);

static bool planted(const char *fault) {
  const char *active = getenv("PLANTED");
  return active != NULL && strcmp(active, fault) == 0;
}

/* One fault in every path of every kernel, as in code that they all share. */
static uint64_t shared_error(uint64_t count) {
  return planted("shared") && count > 100;
}

/* Stands for a masked vector load, which the sanitizers do not see. */
__attribute__((no_sanitize("address"), noinline)) static void peek_unseen(const char *address) {
  (void)*(const volatile char *)address;
}

static void misbehave(const char *chars, size_t size) {
  static void *volatile kept;
  if (size < 3) return;
  if (planted("overread")) (void)*(const volatile char *)(chars + size);
  if (planted("masked-overread")) peek_unseen(chars + size);
  if (planted("masked-underread")) peek_unseen(chars - 1);
  if (planted("memory")) kept = malloc((size_t)1 << 36);
  // NOLINTNEXTLINE(clang-analyzer-unix.Malloc): the leak is the fault
  for (uint32_t i = 0; planted("leak") && i < 8; i++) kept = malloc(size);
  (void)kept;
  while (planted("hang")) pause();
}

iterhash_status __wrap_iterhash_hash(const iterhash_t *hasher, const void *chars, size_t count,
                                     unsigned width, uint64_t *hash) {
  misbehave(chars, count * (width / 8));
  iterhash_status status = __real_iterhash_hash(hasher, chars, count, width, hash);
  if (status != ITERHASH_OK) return planted("accepts") ? ITERHASH_OK : status;
  if (planted("zero") && *hash == 0) *hash = iterhash_get_params(hasher)->p;
  if (planted("byte") && count != 0 && memchr(chars, 0x7f, count * (width / 8)) != NULL) *hash ^= 1;
  if (planted("alignment") && (uintptr_t)chars % 64 == 5) *hash ^= 1;
  if (planted("long") && count > 70000) *hash ^= 1;
  *hash ^= shared_error(count);
  return status;
}

iterhash_status __wrap_iterhash_hash_batch(const iterhash_t *hasher, const void *const *strings,
                                           const size_t *counts, size_t string_count,
                                           unsigned width, uint64_t *hashes) {
  if (planted("batch") && string_count > 2) string_count--;
  return __real_iterhash_hash_batch(hasher, strings, counts, string_count, width, hashes);
}

iterhash_status __wrap_iterhash_stream_add(iterhash_stream *stream, const void *chars, size_t count,
                                           unsigned width, iterhash_error *error) {
  if (planted("stream") && stream->count == 3) stream->state ^= 1;
  iterhash_status status = __real_iterhash_stream_add(stream, chars, count, width, error);
  if (planted("moves") && status != ITERHASH_OK) stream->count++;
  return status;
}

uint64_t __wrap_iterhash_stream_hash(const iterhash_stream *stream) {
  return __real_iterhash_stream_hash(stream) ^ shared_error(stream->count);
}

iterhash_status __wrap_iterhash_field_apply(const iterhash_field *field, iterhash_op op, uint64_t a,
                                            uint64_t b, uint64_t *result, iterhash_error *error) {
  iterhash_status status = __real_iterhash_field_apply(field, op, a, b, result, error);
  if (planted("mul") && op == ITERHASH_OP_MUL && (a >> 40 & 1) != 0 && b != 0) *result ^= 1;
  return status;
}
