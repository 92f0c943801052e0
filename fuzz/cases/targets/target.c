#include "fuzz/cases/targets/target.h"

#include "core/text/text.h"
#include "fuzz/cases/case/execute.h"
static const char *target_name(const void *context, size_t index) {
  const target_set *targets = context;
  return index < targets->count ? targets->items[index].name : NULL;
}

const fuzz_target *target_find(const target_set *targets, const char *name, iterhash_error *error) {
  size_t index = 0;
  iterhash_status status =
      iterhash_name_find(iterhash_span_of(name), "target", target_name, targets, &index, error);
  return status == ITERHASH_OK ? &targets->items[index] : NULL;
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

bool target_run_case(const target_set *targets, const test_case *tested, verdict *failure) {
  if (tested->kind == CASE_HASH) return execute_hash_case(&tested->hash, failure);
  if (tested->kind == CASE_FIELD) return execute_field_case(&tested->field, failure);
  const fuzz_target *target = target_find(targets, tested->bytes.target, NULL);
  if (target == NULL || target->run == NULL)
    return verdict_fail(failure, "target", "no target '%s' takes bytes", tested->bytes.target);
  return target->run(tested->bytes.data, tested->bytes.size, failure);
}
