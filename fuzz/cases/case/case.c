#include "fuzz/cases/case/case.h"

#include <stdio.h>
#include <string.h>

#include "fuzz/support/memory.h"
#include "fuzz/support/params.h"

void case_copy(const test_case *source, test_case *copy) {
  *copy = *source;
  if (source->kind == CASE_HASH) {
    const hash_case *hash = &source->hash;
    copy->hash.params = params_copy(&hash->params);
    copy->hash.chars = duplicate(hash->chars, hash->count, sizeof(uint64_t));
  } else if (source->kind == CASE_BYTES) {
    copy->bytes.data = duplicate(source->bytes.data, source->bytes.size, 1);
  }
}

void case_release(test_case *released) {
  iterhash_params_release(&released->hash.params);
  free(released->hash.chars);
  free(released->bytes.data);
  *released = (test_case){0};
}

void case_from_bytes(const char *target, const uint8_t *data, size_t size, test_case *made) {
  *made = (test_case){.kind = CASE_BYTES};
  snprintf(made->bytes.target, sizeof made->bytes.target, "%s", target);
  made->bytes.data = duplicate(data, size, 1);
  made->bytes.size = size;
}

void case_remove_chars(hash_case *edited, size_t start, size_t count) {
  size_t end = start + count;
  if (end < edited->count)
    memmove(edited->chars + start, edited->chars + end, (edited->count - end) * sizeof(uint64_t));
  edited->count -= count;
  for (size_t i = 0; i < edited->cut_count; i++) {
    size_t *cut = &edited->cuts[i];
    if (*cut > start) *cut = *cut > end ? *cut - count : start;
  }
  for (size_t i = 0; i < edited->batch_count; i++)
    if (edited->batch[i] > edited->count) edited->batch[i] = edited->count;
}

void case_truncate(hash_case *edited, uint64_t length) {
  edited->given.length = length > edited->count ? length : 0;
  if (length < edited->count) case_remove_chars(edited, length, edited->count - length);
}

bool case_has_hash(const hash_case *tested) {
  for (size_t i = 0; i < tested->count; i++)
    if (tested->chars[i] > tested->params.max_char) return false;
  return case_length(tested) <= iterhash_params_max_length(&tested->params);
}
