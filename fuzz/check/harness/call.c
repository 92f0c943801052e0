#include "fuzz/check/harness/call.h"

#include <inttypes.h>
#include <string.h>
#include <time.h>

#include "fuzz/cases/case/placement.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"

/* `check` writes these for each subject. A field operation finds its modulus in `seed`. */
extern const int iterhash_adapter_terminates;
uint64_t iterhash_adapter(const uint64_t *key, const void *chars, size_t count, uint64_t seed,
                          uint64_t a, uint64_t b);

static double cpu_seconds(void) {
  return (double)clock() / CLOCKS_PER_SEC;
}

static uint64_t hash_on_core(const hash_case *tested, bool has_key) {
  static iterhash_t *hasher;
  if (hasher == NULL || has_key) {
    iterhash_free(hasher);
    hasher = iterhash_from_params(&tested->params, iterhash_kernel_best(), NULL);
  }
  uint64_t hash = 0;
  if (hasher == NULL ||
      iterhash_hash(hasher, tested->chars, tested->count, 64, &hash) != ITERHASH_OK)
    return reference_hash(&tested->params, tested->chars, tested->count);
  return hash;
}

/* The core only ever saves GMP the work of agreeing, unless it is named as the judge. */
static wide expected_hash(const hash_case *tested, const worker_request *request, wide actual) {
  if (request->judge == ORACLE_CORE || (request->judge == ORACLE_RATIONED && !gmp_judges(tested))) {
    wide hash = wide_of(hash_on_core(tested, request->key != 0));
    if (wide_equals(hash, actual) || request->judge == ORACLE_CORE) return hash;
  }
  return reference_digest(&tested->params, tested->chars, tested->count);
}

typedef struct hash_arguments {
  const uint64_t *key;
  uint64_t *key_copy; /* what the subject gets */
  uint64_t *chars;    /* with their terminator, if they have one */
  size_t key_size, stored;
} hash_arguments;

/* The buffers are kept from call to call, since a large block is slow to get from ASan. */
static void prepare_key(const iterhash_params *params, uint32_t which, hash_arguments *given) {
  static uint64_t *key;
  static placed_string copy;
  static size_t size;
  given->key_size = iterhash_key_size(params, which);
  if (key == NULL || size != given->key_size) {
    size = given->key_size;
    free(key);
    key = allocate(size, sizeof *key);
    placed_string_release(&copy);
    copy = place_string(key, size, 64, 0, PLACE_ON_HEAP);
  }
  iterhash_key_get(params, which, key);
  given->key = key;
  given->key_copy = memcpy(copy.start, key, size * sizeof *key);
}

/* False if the subject changed what it was given. */
static bool call_placed(const hash_case *tested, const hash_arguments *given, placement_kind kind,
                        worker_reply *reply, uint64_t *hash) {
  placed_string chars =
      place_string(given->chars, given->stored, tested->width, tested->alignment, kind);
  uint64_t seed = given->key_size == 1 ? given->key[0] : tested->params.init;
  reply->results.in_reference = false;
  *hash = iterhash_adapter(given->key_copy, chars.start, tested->count, seed, 0, 0);
  reply->results.in_reference = true;
  bool key_kept = memcmp(given->key_copy, given->key, given->key_size * sizeof(uint64_t)) == 0;
  bool chars_kept = placed_string_equals(&chars, given->chars, given->stored, tested->width);
  placed_string_release(&chars);
  return (key_kept && chars_kept) ||
         verdict_fail(&reply->failure, CAUSE_WRITES_INPUT, "the subject changed its %s",
                      key_kept ? "characters" : "key");
}

static bool compare(worker_reply *reply, wide expected, wide actual) {
  comparison *made = &SUBJECT_COMPARISON(reply->results);
  *made = (comparison){.made = true, .expected.value = expected, .actual.value = actual};
  if (!comparison_differs(made)) return true;
  char given[OUTCOME_TEXT_SIZE], right[OUTCOME_TEXT_SIZE];
  outcome_format(made->actual, given);
  outcome_format(made->expected, right);
  return verdict_fail(&reply->failure, CAUSE_WRONG_VALUE,
                      "the subject gives %s, and the reference %s", given, right);
}

static bool call_hash(const hash_case *tested, const worker_request *request, worker_reply *reply) {
  for (size_t i = 0; iterhash_adapter_terminates && i < tested->count; i++)
    if (tested->chars[i] == 0) return true;
  hash_arguments given = {.chars = tested->chars, .stored = tested->count};
  prepare_key(&tested->params, request->key, &given);
  AUTO_FREE uint64_t *terminated = NULL;
  if (iterhash_adapter_terminates) {
    given.chars = terminated = allocate(++given.stored, sizeof *terminated);
    for (size_t i = 0; i < tested->count; i++) terminated[i] = tested->chars[i];
  }
  uint64_t actual = 0, ignored = 0;
  double start = request->seconds > 0 ? cpu_seconds() : 0;
  if (!call_placed(tested, &given, PLACE_ON_HEAP, reply, &actual)) return false;
  if (request->seconds > 0) reply->call_seconds = cpu_seconds() - start;
  if (!compare(reply, expected_hash(tested, request, wide_of(actual)), wide_of(actual)))
    return false;
  /* A guard page catches loads that the sanitizer cannot see. It waits for a case whose alignment
   * lets the string end at one, so that a finding's alignment is always the one that failed. */
  bool ends_page = (tested->alignment + given.stored * (tested->width / 8)) % 64 == 0;
  return !ends_page || call_placed(tested, &given, PLACE_BEFORE_GUARD, reply, &ignored);
}

bool call_subject(const test_case *tested, const worker_request *request, worker_reply *reply) {
  /* Only the subject's own time counts towards a hang. */
  reply->results.in_reference = tested->kind == CASE_HASH;
  if (tested->kind == CASE_HASH) return call_hash(&tested->hash, request, reply);
  const field_case *field = &tested->field;
  uint64_t expected = 0, modulus = field->field.p != 0 ? field->field.p : field->field.poly;
  return !reference_field_apply(&field->field, field->op, field->a, field->b, &expected) ||
         compare(reply, wide_of(expected),
                 wide_of(iterhash_adapter(NULL, NULL, 0, modulus, field->a, field->b)));
}
