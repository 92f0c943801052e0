#include "fuzz/cases/case/case_json.h"

#include <inttypes.h>

#include "fuzz/cases/case/delivery_json.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

#define PLAIN_CHARS 256 /* up to here each character is a string of its own */
#define SHORTEST_RUN 4
#define LINE_COLUMNS 72
#define BYTES_PER_LINE 32
#define SEPARATORS " \t\n,"

static const char *const kind_names[] = {"hash", "field", "bytes", NULL};

size_t case_run_length(const hash_case *tested, size_t start) {
  size_t end = start + 1;
  while (end < tested->count && tested->chars[end] == tested->chars[start]) end++;
  return end - start;
}

static json_t *chars_to_json(const hash_case *hash) {
  if (hash->count <= PLAIN_CHARS) return json_hex_array(hash->chars, hash->count);
  json_t *lines = json_array();
  char line[LINE_COLUMNS + 64];
  size_t used = 0;
  for (size_t i = 0; i < hash->count;) {
    size_t run = case_run_length(hash, i);
    used += (size_t)snprintf(line + used, sizeof line - used, " 0x%" PRIx64, hash->chars[i]);
    if (run >= SHORTEST_RUN) used += (size_t)snprintf(line + used, sizeof line - used, "*%zu", run);
    i += run >= SHORTEST_RUN ? run : 1;
    if (used < LINE_COLUMNS && i < hash->count) continue;
    json_array_append_new(lines, json_string(line + 1));
    used = 0;
  }
  return lines;
}

static json_t *sizes_to_json(const size_t *sizes, size_t count) {
  json_t *array = json_array();
  for (size_t i = 0; i < count; i++)
    json_array_append_new(array, json_integer((json_int_t)sizes[i]));
  return array;
}

static json_t *bytes_to_json(const bytes_case *bytes) {
  json_t *lines = json_array();
  for (size_t start = 0; start < bytes->size; start += BYTES_PER_LINE) {
    char line[2 * BYTES_PER_LINE + 1] = "";
    for (size_t i = 0; i < BYTES_PER_LINE && start + i < bytes->size; i++)
      snprintf(line + 2 * i, 3, "%02x", bytes->data[start + i]);
    json_array_append_new(lines, json_string(line));
  }
  return lines;
}

static json_t *own_members_to_json(const test_case *written) {
  const char *kind = kind_names[written->kind];
  if (written->kind == CASE_BYTES)
    return json_pack("{s:s, s:o, s:o}", "kind", kind, "target", json_text(written->bytes.target),
                     "hex", bytes_to_json(&written->bytes));
  if (written->kind == CASE_FIELD) {
    const field_case *field = &written->field;
    char text[ITERHASH_FIELD_TEXT_SIZE];
    iterhash_field_format(&field->field, text, sizeof text);
    return json_pack("{s:s, s:s, s:s, s:o, s:o}", "kind", kind, "field", text, "op",
                     iterhash_op_at(field->op)->name, "a", json_hex(field->a), "b",
                     json_hex(field->b));
  }
  const hash_case *hash = &written->hash;
  AUTO_FREE char *spec = text_of_params(&hash->params);
  return json_pack("{s:s, s:s, s:i, s:i, s:o, s:o, s:o}", "kind", kind, "spec", spec, "width",
                   (int)hash->width, "alignment", (int)hash->alignment, "chars",
                   chars_to_json(hash), "cuts", sizes_to_json(hash->cuts, hash->cut_count), "batch",
                   sizes_to_json(hash->batch, hash->batch_count));
}

json_t *case_to_json(const test_case *written) {
  json_t *object = own_members_to_json(written);
  delivery_to_json(written, object);
  return object;
}

static bool append_run(hash_case *hash, size_t *capacity, uint64_t value, uint64_t run,
                       iterhash_error *error) {
  if (hash->width < 64 && value >> hash->width != 0)
    return FAILURE(error, "character %zu, 0x%" PRIx64 ", does not fit in %" PRIu32 " bits",
                   hash->count, value, hash->width);
  if (run > CASE_MAX_CHARS - hash->count)
    return FAILURE(error, "a case holds at most %zu characters", CASE_MAX_CHARS);
  if (hash->count + run > *capacity) {
    *capacity = 2 * *capacity + run;
    hash->chars = reallocate(hash->chars, *capacity, sizeof(uint64_t));
  }
  for (uint64_t i = 0; i < run; i++) hash->chars[hash->count++] = value;
  return true;
}

/* A line holds words VALUE or VALUE*REPEATS. */
static bool append_line(hash_case *hash, size_t *capacity, const char *line,
                        iterhash_error *error) {
  while (*(line += strspn(line, SEPARATORS)) != '\0') {
    iterhash_span number = {line, strcspn(line, SEPARATORS "*")};
    uint64_t value = 0, run = 1;
    if (iterhash_parse_number(number, "a character", &value, error) != ITERHASH_OK) return false;
    line += number.size;
    if (*line == '*') {
      iterhash_span repeats = {line + 1, strcspn(line + 1, SEPARATORS)};
      if (iterhash_parse_number(repeats, "a run's length", &run, error) != ITERHASH_OK)
        return false;
      line += 1 + repeats.size;
    }
    if (!append_run(hash, capacity, value, run, error)) return false;
  }
  return true;
}

static bool read_chars(json_file *file, const json_t *object, hash_case *hash,
                       iterhash_error *error) {
  const json_t *array = NULL;
  if (!json_get(file, object, "chars", JSON_ARRAY, true, &array, error)) return false;
  size_t capacity = 0;
  hash->chars = allocate(0, sizeof(uint64_t));
  for (size_t i = 0; i < json_array_size(array); i++) {
    const json_t *item = json_item(file, array, i);
    uint64_t value = 0;
    bool ok = json_is_string(item) ? append_line(hash, &capacity, json_string_value(item), error)
                                   : json_get_number(item, "a character", &value, error) &&
                                         append_run(hash, &capacity, value, 1, error);
    if (!ok) return FAILURE(error, "\"chars\", item %zu: %s", i + 1, error->message);
  }
  return true;
}

/* An optional list of at most `limit` positions in a string of `length` characters. */
static bool read_positions(json_file *file, const json_t *object, const char *key, size_t limit,
                           size_t length, size_t *positions, size_t *count, iterhash_error *error) {
  const json_t *array = json_member(file, object, key);
  if (array != NULL && (!json_is_array(array) || json_array_size(array) > limit))
    return FAILURE(error, "\"%s\" must be a list of at most %zu numbers", key, limit);
  for (; *count < json_array_size(array); (*count)++) {
    uint64_t position = 0;
    if (!json_get_number(json_item(file, array, *count), key, &position, error)) return false;
    if (position > length)
      return FAILURE(error, "\"%s\" holds %" PRIu64 ", but there are only %zu characters", key,
                     position, length);
    positions[*count] = (size_t)position;
  }
  return true;
}

static bool read_layout(json_file *file, const json_t *object, hash_case *hash,
                        iterhash_error *error) {
  uint64_t width = 0, alignment = 0;
  if (!json_get_number(json_member(file, object, "width"), "\"width\"", &width, error))
    return false;
  if (width != 8 && width != 16 && width != 32 && width != 64)
    return FAILURE(error, "\"width\" must be 8, 16, 32 or 64");
  const json_t *given = json_member(file, object, "alignment");
  if (given != NULL && !json_get_number(given, "\"alignment\"", &alignment, error)) return false;
  if (alignment >= 64 || alignment % (width / 8) != 0)
    return FAILURE(error, "\"alignment\" must be a multiple of %" PRIu64 " below 64", width / 8);
  hash->width = (uint32_t)width;
  hash->alignment = (uint32_t)alignment;
  return true;
}

static bool read_hash_case(json_file *file, const json_t *object, hash_case *hash,
                           iterhash_error *error) {
  const char *spec = NULL;
  iterhash_params params;
  if (!json_get_text(file, object, "spec", &spec, error)) return false;
  if (iterhash_params_parse(spec, ITERHASH_PARSE_SELF_CONTAINED, &params, error) != ITERHASH_OK)
    return FAILURE(error, "\"spec\": %s", error->message);
  hash->params = params;
  if (params.open != 0)
    return FAILURE(error, "\"spec\" leaves %s open",
                   iterhash_param_name(params.open & -params.open));
  if (!read_layout(file, object, hash, error) || !read_chars(file, object, hash, error) ||
      !read_positions(file, object, "cuts", CASE_MAX_CUTS, hash->count, hash->cuts,
                      &hash->cut_count, error))
    return false;
  for (size_t i = 1; i < hash->cut_count; i++)
    if (hash->cuts[i] < hash->cuts[i - 1]) return FAILURE(error, "\"cuts\" must ascend");
  return read_positions(file, object, "batch", CASE_MAX_BATCH, hash->count, hash->batch,
                        &hash->batch_count, error) &&
         delivery_from_json(file, object, hash, error);
}

static bool read_operand(json_file *file, const json_t *object, const char *key, uint64_t max,
                         uint64_t *operand, iterhash_error *error) {
  AUTO_FREE char *quoted = text_format("\"%s\"", key);
  return json_get_number(json_member(file, object, key), quoted, operand, error) &&
         (*operand <= max ||
          FAILURE(error, "an operand is above 0x%" PRIx64 ", the field's largest element", max));
}

static bool read_field_case(json_file *file, const json_t *object, field_case *read,
                            iterhash_error *error) {
  const char *field = NULL, *op = NULL;
  if (!json_get_text(file, object, "field", &field, error) ||
      iterhash_field_parse(field, &read->field, error) != ITERHASH_OK ||
      !json_get_text(file, object, "op", &op, error) ||
      iterhash_op_parse(op, &read->op, error) != ITERHASH_OK ||
      !unreduced_from_json(file, object, read, error))
    return false;
  const iterhash_op_info *info = iterhash_op_at(read->op);
  uint64_t max = read->field.p != 0 ? read->field.p - 1 : UINT64_MAX >> (64 - read->field.bits);
  if (read->unreduced & UNREDUCED_IN) max = UINT64_MAX;
  bool b_is_element = info->operands == 2 && !info->b_is_count;
  bool has_b = info->operands == 2 || json_object_get(object, "b") != NULL;
  return read_operand(file, object, "a", max, &read->a, error) &&
         (!has_b ||
          read_operand(file, object, "b", b_is_element ? max : UINT64_MAX, &read->b, error));
}

static bool append_hex(bytes_case *bytes, const char *line, iterhash_error *error) {
  if (line == NULL) return FAILURE(error, "\"hex\" must be a list of strings");
  bytes->data = reallocate(bytes->data, bytes->size + strlen(line) / 2, 1);
  for (; *(line += strspn(line, SEPARATORS)) != '\0'; line += 2) {
    int32_t high = iterhash_hex_digit(line[0]), low = iterhash_hex_digit(line[1]);
    if (high < 0 || low < 0)
      return FAILURE(error, "\"hex\": byte %zu is not two hex digits", bytes->size);
    bytes->data[bytes->size++] = (uint8_t)(16 * high + low);
  }
  return true;
}

static bool read_bytes_case(json_file *file, const json_t *object, bytes_case *bytes,
                            iterhash_error *error) {
  const char *target = NULL;
  if (!json_get_text(file, object, "target", &target, error)) return false;
  if (strlen(target) >= sizeof bytes->target) return FAILURE(error, "\"target\" is too long");
  snprintf(bytes->target, sizeof bytes->target, "%s", target);
  const json_t *lines = NULL;
  if (!json_get(file, object, "hex", JSON_ARRAY, true, &lines, error)) return false;
  bytes->data = allocate(0, 1);
  for (size_t i = 0; i < json_array_size(lines); i++)
    if (!append_hex(bytes, json_string_value(json_item(file, lines, i)), error)) return false;
  return true;
}

bool case_from_json(json_file *file, const json_t *object, test_case *read, iterhash_error *error) {
  *read = (test_case){0};
  if (!json_expect(object, JSON_OBJECT, "it", error)) return false;
  const char *name = NULL;
  size_t kind = 0;
  if (!json_get_text(file, object, "kind", &name, error) ||
      iterhash_name_find(iterhash_span_of(name), "kind of case", iterhash_name_in_array, kind_names,
                         &kind, error) != ITERHASH_OK)
    return false;
  read->kind = (case_kind)kind;
  if (read->kind == CASE_HASH) return read_hash_case(file, object, &read->hash, error);
  if (read->kind == CASE_FIELD) return read_field_case(file, object, &read->field, error);
  return read_bytes_case(file, object, &read->bytes, error);
}
