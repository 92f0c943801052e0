#include "fuzz/cases/case/delivery_json.h"

#include <inttypes.h>

#include "fuzz/cases/case/any_hash.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

const char *const placement_names[] = {"heap", "before-guard", "after-guard", NULL};
const char *const unreduced_names[] = {"in", "out", "both", NULL};

static void put_count(json_t *object, const char *key, uint64_t count) {
  if (count != 0) json_object_set_new(object, key, json_integer((json_int_t)count));
}

static json_t *hash_to_json(const iterhash_params *params, wide hash) {
  char text[OUTCOME_TEXT_SIZE];
  outcome_format(outcome_of_hash(params, hash), text);
  return json_string(text);
}

void delivery_to_json(const test_case *written, json_t *object) {
  const delivery *given = &written->hash.given;
  const iterhash_params *params = &written->hash.params;
  if (written->field.unreduced != 0)
    json_object_set_new(object, "unreduced",
                        json_string(unreduced_names[written->field.unreduced - 1]));
  put_count(object, "length", given->length);
  put_count(object, "piece_limit", given->piece_limit);
  put_count(object, "rolls", given->rolls);
  put_count(object, "context_alignment", given->context_alignment);
  if (given->placement != PLACE_ON_HEAP)
    json_object_set_new(object, "placement", json_string(placement_names[given->placement]));
  if (given->join.size == 0) return;
  json_object_set_new(
      object, "join",
      json_pack("{s:o, s:o, s:o, s:o}", "first", hash_to_json(params, given->join.first), "second",
                hash_to_json(params, given->join.second), "first_size",
                json_hex(given->join.first_size), "size", json_hex(given->join.size)));
}

/* The two below leave their result alone if the member is absent. */
static bool get_count(json_file *file, const json_t *object, const char *key, uint64_t max,
                      uint64_t *count, iterhash_error *error) {
  const json_t *value = json_member(file, object, key);
  AUTO_FREE char *quoted = text_format("\"%s\"", key);
  return value == NULL ||
         (json_get_number(value, quoted, count, error) &&
          (*count <= max || FAILURE(error, "%s must be at most %" PRIu64, quoted, max)));
}

static bool get_choice(json_file *file, const json_t *object, const char *key,
                       const char *const *names, size_t *index, iterhash_error *error) {
  const json_t *value = NULL;
  return json_get(file, object, key, JSON_STRING, false, &value, error) &&
         (value == NULL ||
          iterhash_name_find(iterhash_span_of(json_string_value(value)), key,
                             iterhash_name_in_array, names, index, error) == ITERHASH_OK);
}

static bool get_hash(json_file *file, const json_t *object, const char *key,
                     const iterhash_params *params, wide *hash, iterhash_error *error) {
  if (params->bits <= 64)
    return json_get_number(json_member(file, object, key), "a hash", &hash->words[0], error);
  const char *text = NULL;
  outcome digest;
  if (!json_get_text(file, object, key, &text, error)) return false;
  if (!digest_from_hex(text, &digest)) return FAILURE(error, "\"%s\" must be 32 hex digits", key);
  *hash = digest.value;
  return true;
}

static bool read_join(json_file *file, const json_t *object, hash_case *read,
                      iterhash_error *error) {
  hash_join *join = &read->given.join;
  return get_hash(file, object, "first", &read->params, &join->first, error) &&
         get_hash(file, object, "second", &read->params, &join->second, error) &&
         get_count(file, object, "first_size", INT64_MAX, &join->first_size, error) &&
         get_count(file, object, "size", INT64_MAX, &join->size, error) &&
         (join->size >= JOIN_LEAST_SIZE ||
          FAILURE(error, "a join's \"size\" must be at least %d", JOIN_LEAST_SIZE));
}

bool delivery_from_json(json_file *file, const json_t *object, hash_case *read,
                        iterhash_error *error) {
  delivery *given = &read->given;
  uint64_t alignment = 0;
  size_t placement = 0;
  const json_t *join = NULL;
  if (!get_count(file, object, "length", CASE_MAX_BYTES / (read->width / 8), &given->length, error))
    return false;
  if (given->length != 0 &&
      (read->count == 0 || read->count > CASE_MAX_REPEATED || read->count >= given->length))
    return FAILURE(error,
                   "\"length\" needs 1 to %d characters to repeat, and must exceed their number",
                   CASE_MAX_REPEATED);
  if (!get_count(file, object, "piece_limit", CASE_MAX_BYTES, &given->piece_limit, error) ||
      !get_count(file, object, "rolls", CASE_MAX_BYTES, &given->rolls, error) ||
      !get_count(file, object, "context_alignment", 63, &alignment, error) ||
      !get_choice(file, object, "placement", placement_names, &placement, error) ||
      !json_get(file, object, "join", JSON_OBJECT, false, &join, error))
    return false;
  given->context_alignment = (uint32_t)alignment;
  given->placement = (placement_kind)placement;
  return join == NULL || read_join(file, join, read, error);
}

bool unreduced_from_json(json_file *file, const json_t *object, field_case *read,
                         iterhash_error *error) {
  size_t index = SIZE_MAX;
  bool ok = get_choice(file, object, "unreduced", unreduced_names, &index, error);
  read->unreduced = (uint32_t)(index + 1);
  return ok;
}
