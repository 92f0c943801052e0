#include "fuzz/support/json_file.h"

#include <inttypes.h>

#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define SPACE " \t\n"

/* From a string's opening quote to its closing one, or to the last byte if it has none. */
static char *end_of_string(char *at) {
  for (at++; *at != '"'; at++) {
    if (*at == '\\') at++;
    if (*at == '\0') return at - 1;
  }
  return at;
}

/* Outside strings, blanks no-break spaces and any comma before a closing bracket. */
static void blank_editing_slips(char *text) {
  char *comma = NULL;
  for (char *at = text; *at != '\0'; at++) {
    if (text_starts_with(at, ITERHASH_NO_BREAK_SPACE)) memset(at, ' ', 2);
    if (iterhash_space_size(at, 1) != 0) continue;
    if (comma != NULL && (*at == ']' || *at == '}')) *comma = ' ';
    comma = *at == ',' ? at : NULL;
    if (*at == '"') at = end_of_string(at);
  }
}

bool json_file_parse(const uint8_t *bytes, size_t size, json_file *file, iterhash_error *error) {
  *file = (json_file){0};
  if (iterhash_text_decode(bytes, size, &file->text, error) != ITERHASH_OK) return false;
  blank_editing_slips(file->text);
  json_error_t problem;
  file->holder = file->root = json_loads(file->text, JSON_REJECT_DUPLICATES, &problem);
  if (file->root != NULL) return true;
  bool truncated = json_error_code(&problem) == json_error_premature_end_of_input;
  return FAILURE(error, "line %d: %s: %s", problem.line,
                 truncated ? "the file is truncated" : "invalid JSON", problem.text);
}

void json_file_release(json_file *file) {
  json_decref(file->root);
  free(file->text);
  *file = (json_file){0};
}

bool json_file_read(const char *path, size_t limit, json_reader *read, void *result,
                    iterhash_error *error) {
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  if (!file_read(path, limit, &bytes, &size, error)) return false;
  json_file file;
  iterhash_error cause;
  bool ok = json_file_parse(bytes, size, &file, &cause) && read(&file, result, &cause);
  json_file_release(&file);
  return ok || FAILURE(error, "%s: %s", path, cause.message);
}

json_t *json_member(json_file *file, const json_t *object, const char *key) {
  if (!json_is_object(object)) return NULL;
  file->holder = object;
  file->key = key;
  return json_object_get(object, key);
}

json_t *json_item(json_file *file, const json_t *list, size_t index) {
  if (!json_is_array(list)) return NULL;
  file->holder = list;
  file->key = NULL;
  file->index = index;
  return json_array_get(list, index);
}

/* Counts the values that start before the one fetched last, and is true once it has met that one.
 * Jansson keeps an object's members in the order of the text. */
static bool count_before(const json_file *file, json_t *value, size_t *count) {
  bool holds = value == file->holder;
  if (holds && (file->key != NULL ? json_object_get(value, file->key)
                                  : json_array_get(value, file->index)) == NULL)
    return true;
  ++*count;
  const char *key;
  size_t index;
  json_t *inner;
  json_object_foreach(value, key, inner) {
    if ((holds && file->key != NULL && strcmp(key, file->key) == 0) ||
        count_before(file, inner, count))
      return true;
  }
  json_array_foreach(value, index, inner) {
    if ((holds && index == file->index) || count_before(file, inner, count)) return true;
  }
  return false;
}

bool json_blame(const json_file *file, const iterhash_error *cause, iterhash_error *error) {
  size_t before = 0, line = 1;
  count_before(file, file->root, &before);
  for (char *at = file->text; *at != '\0'; at++) {
    line += *at == '\n';
    if (strchr(SPACE ",:]}", *at) != NULL) continue;
    if (*at == '"') {
      at = end_of_string(at);
      bool is_key = at[1 + strspn(at + 1, SPACE)] == ':';
      if (is_key) continue;
    } else if (*at != '[' && *at != '{') {
      at += strcspn(at, SPACE ",]}") - 1;
    }
    if (before-- == 0) break;
  }
  return FAILURE(error, "line %zu: %s", line, cause->message);
}

static const char *type_name(json_type type) {
  static const char *const names[] = {
      [JSON_OBJECT] = "an object",    [JSON_ARRAY] = "a list",  [JSON_STRING] = "a string",
      [JSON_INTEGER] = "a number",    [JSON_REAL] = "a number", [JSON_TRUE] = "true or false",
      [JSON_FALSE] = "true or false", [JSON_NULL] = "null"};
  return names[type];
}

bool json_expect(const json_t *value, json_type type, const char *what, iterhash_error *error) {
  if (value == NULL) return FAILURE(error, "%s is missing", what);
  const char *wanted = type_name(type), *found = type_name(json_typeof(value));
  return strcmp(wanted, found) == 0 || FAILURE(error, "%s must be %s, not %s", what, wanted, found);
}

bool json_get_number(const json_t *value, const char *what, uint64_t *number,
                     iterhash_error *error) {
  if (json_is_string(value)) {
    iterhash_span text = iterhash_span_of(json_string_value(value));
    return iterhash_parse_number(text, what, number, error) == ITERHASH_OK;
  }
  if (!json_expect(value, JSON_REAL, what, error)) return false;
  if (!json_is_integer(value) || json_integer_value(value) < 0)
    return FAILURE(error, "%s must be a whole number, without a sign or a decimal point", what);
  *number = (uint64_t)json_integer_value(value);
  return true;
}

bool json_get(json_file *file, const json_t *object, const char *key, json_type type, bool required,
              const json_t **value, iterhash_error *error) {
  *value = json_member(file, object, key);
  if (*value == NULL && !required) return true;
  AUTO_FREE char *quoted = text_format("\"%s\"", key);
  return json_expect(*value, type, quoted, error);
}

bool json_get_text(json_file *file, const json_t *object, const char *key, const char **text,
                   iterhash_error *error) {
  const json_t *value = NULL;
  bool ok = json_get(file, object, key, JSON_STRING, true, &value, error);
  *text = ok ? json_string_value(value) : "";
  return ok;
}

bool json_copy_text(json_file *file, const json_t *object, const char *key, char **text,
                    iterhash_error *error) {
  const json_t *value = NULL;
  if (!json_get(file, object, key, JSON_STRING, false, &value, error)) return false;
  if (value != NULL) text_replace(text, json_string_value(value));
  return true;
}

bool json_get_flag(json_file *file, const json_t *object, const char *key, bool *flag,
                   iterhash_error *error) {
  const json_t *value = NULL;
  bool ok = json_get(file, object, key, JSON_TRUE, false, &value, error);
  *flag = json_is_true(value);
  return ok;
}

bool json_get_texts(json_file *file, const json_t *object, const char *key, text_list *texts,
                    iterhash_error *error) {
  const json_t *list = NULL;
  if (!json_get(file, object, key, JSON_ARRAY, false, &list, error)) return false;
  for (size_t i = 0; i < json_array_size(list); i++) {
    const char *item = json_string_value(json_item(file, list, i));
    if (item == NULL) return FAILURE(error, "\"%s\" must be a list of strings", key);
    text_list_add(texts, item);
  }
  return true;
}

bool json_check_document(json_file *file, const char *format, uint32_t latest_version,
                         iterhash_error *error) {
  const char *found = json_string_value(json_member(file, file->root, "format"));
  if (found == NULL || strcmp(found, format) != 0)
    return FAILURE(error, "\"format\" is not \"%s\"", format);
  uint64_t version = 0;
  if (!json_get_number(json_member(file, file->root, "version"), "\"version\"", &version, error))
    return false;
  if (version >= 1 && version <= latest_version) return true;
  return FAILURE(error, "%s version %" PRIu64 " is unknown: this iterhash reads up to %" PRIu32,
                 format, version, latest_version);
}
