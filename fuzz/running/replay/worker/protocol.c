#include "fuzz/running/replay/worker/protocol.h"

#include <unistd.h>

#include "fuzz/support/memory.h"

__attribute__((weak)) void __msan_unpoison(const volatile void *start, size_t size);

static bool send_bytes(int file, size_t *offset, const void *bytes, size_t size) {
  bool ok = size == 0 || pwrite(file, bytes, size, (off_t)*offset) == (ssize_t)size;
  *offset += size;
  return ok;
}

static void *receive_array(int file, size_t *offset, size_t count, size_t size, bool *ok) {
  void *array = reallocate(NULL, count, size);
  if (pread(file, array, count * size, (off_t)*offset) != (ssize_t)(count * size)) *ok = false;
  *offset += count * size;
  return array;
}

bool case_send(int file, size_t *offset, const test_case *sent) {
  /* MemorySanitizer would take the struct's padding for a leak of uninitialized memory. */
  if (__msan_unpoison != NULL) __msan_unpoison(sent, sizeof *sent);
  const hash_case *hash = &sent->hash;
  return send_bytes(file, offset, sent, sizeof *sent) &&
         send_bytes(file, offset, hash->params.table, hash->params.table_size * sizeof(uint64_t)) &&
         send_bytes(file, offset, hash->chars, hash->count * sizeof(uint64_t)) &&
         send_bytes(file, offset, sent->bytes.data, sent->bytes.size);
}

bool case_receive(int file, size_t *offset, test_case *received) {
  bool ok = true;
  AUTO_FREE test_case *head = receive_array(file, offset, 1, sizeof *head, &ok);
  *received = ok ? *head : (test_case){0};
  hash_case *hash = &received->hash;
  hash->params.table = NULL;
  hash->chars = NULL;
  received->bytes.data = NULL;
  if (hash->params.table_size != 0)
    hash->params.table =
        receive_array(file, offset, hash->params.table_size, sizeof(uint64_t), &ok);
  if (received->kind == CASE_HASH)
    hash->chars = receive_array(file, offset, hash->count, sizeof(uint64_t), &ok);
  if (received->kind == CASE_BYTES)
    received->bytes.data = receive_array(file, offset, received->bytes.size, 1, &ok);
  return ok;
}
