#include "fuzz/targets/target.h"

#include "core/text/names.h"
#include "fuzz/case/execute.h"
#include "fuzz/decode/decode.h"
#include "fuzz/support/memory.h"

static void decode_field(const uint8_t *data, size_t size, test_case *decoded) {
  decode_field_case(data, size, &(decode_scope){0}, decoded);
}

static void decode_hash(const uint8_t *data, size_t size, test_case *decoded) {
  decode_hash_case(data, size, &(decode_scope){0}, decoded);
}

static const fuzz_target targets[] = {
    {"field", "every field operation on every kernel, against GMP", 4, 64, decode_field, NULL},
    {"hash", "every family on every kernel, against GMP", 8, 256, decode_hash, NULL},
};

const fuzz_target *target_at(size_t index) {
  return index < COUNT_OF(targets) ? &targets[index] : NULL;
}

static const char *target_name(const void *context, size_t index) {
  (void)context;
  return index < COUNT_OF(targets) ? targets[index].name : NULL;
}

const fuzz_target *target_find(const char *name, iterhash_error *error) {
  size_t index = 0;
  iterhash_status status =
      iterhash_name_find(iterhash_span_of(name), "target", target_name, NULL, &index, error);
  return status == ITERHASH_OK ? &targets[index] : NULL;
}

void target_decode(const fuzz_target *target, const uint8_t *data, size_t size,
                   test_case *decoded) {
  *decoded = (test_case){0};
  if (target->decode != NULL) {
    target->decode(data, size, decoded);
  } else {
    case_from_bytes(target->name, data, size, decoded);
  }
}

bool target_run_case(const test_case *tested, verdict *failure) {
  if (tested->kind == CASE_HASH) return execute_hash_case(&tested->hash, failure);
  if (tested->kind == CASE_FIELD) return execute_field_case(&tested->field, failure);
  const fuzz_target *target = target_find(tested->bytes.target, NULL);
  if (target == NULL || target->run == NULL)
    return verdict_fail(failure, "target", "no target '%s' takes bytes", tested->bytes.target);
  return target->run(tested->bytes.data, tested->bytes.size, failure);
}
