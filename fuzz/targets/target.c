#include "fuzz/targets/target.h"

#include "core/text/names.h"
#include "fuzz/case/execute.h"
#include "fuzz/decode/decode.h"
#include "fuzz/hunts/hunts.h"
#include "fuzz/support/memory.h"
#include "fuzz/targets/byte_targets.h"

static void decode_field(const uint8_t *data, size_t size, test_case *decoded) {
  decode_field_case(data, size, &(decode_scope){0}, decoded);
}

static void decode_hash(const uint8_t *data, size_t size, test_case *decoded) {
  decode_hash_case(data, size, &(decode_scope){0}, decoded);
}

static void decode_short_hash(const uint8_t *data, size_t size, test_case *decoded) {
  decode_hash_case(data, size, &(decode_scope){.longest = 16}, decoded);
}

static const fuzz_target targets[] = {
    {.name = "field",
     .summary = "every field operation on every kernel, against GMP",
     .weight = 4,
     .max_input = 64,
     .decode = decode_field},
    {.name = "hash",
     .summary = "every family on every kernel, against GMP",
     .weight = 13,
     .max_input = 256,
     .decode = decode_hash},
    {.name = "short-hash",
     .summary = "the same on strings of up to 16 characters",
     .weight = 1,
     .max_input = 256,
     .decode = decode_short_hash},
    {.name = "algebra",
     .summary = "primality, irreducibility and seeded keys, against GMP",
     .weight = 1,
     .max_input = 32,
     .run = run_algebra_target},
    {.name = "spec",
     .summary = "the readers of specs, fields and lists",
     .weight = 1,
     .max_input = 256,
     .run = run_spec_target},
    {.name = "finding",
     .summary = "the reader of findings",
     .weight = 1,
     .max_input = 2048,
     .run = run_finding_target,
     .no_msan = true},
    {.name = "misuse",
     .summary = "calls that the API must refuse, and table files",
     .weight = 1,
     .max_input = 128,
     .run = run_misuse_target},
    {.name = "hunt-constructions",
     .summary = "each construction collides for exactly the predicted keys",
     .weight = 1,
     .max_input = 128,
     .run = hunt_constructions},
    {.name = "hunt-search",
     .summary = "looks for likely collisions at small L, unaided",
     .weight = 2,
     .max_input = 32,
     .run = hunt_search},
    {.name = "hunt-guarantees",
     .summary = "no strings beat a proven guarantee",
     .weight = 1,
     .max_input = 128,
     .run = hunt_guarantees},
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
