/* Reads and writes the collision file. */
#include "fuzz/paper/attacks/collision/file.h"

#include <fcntl.h>
#include <inttypes.h>
#include <libgen.h>
#include <sys/file.h>
#include <unistd.h>

#include "fuzz/paper/attacks/collision/follow.h"
#include "fuzz/paper/attacks/collision/keys.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

json_t *fraction_to_json(const mpq_t fraction) {
  char *text = fraction_text(fraction);
  json_t *string = json_string(text);
  free(text);
  return string;
}

static json_t *word_to_json(const word *written) {
  return json_hex_array(written->chars, written->count);
}

json_t *run_string_to_json(const run_string *string) {
  if (mpz_sgn(string->times) == 0 && string->tail.count == 0) return word_to_json(&string->head);
  char *times = number_text(string->times);
  json_t *object =
      json_pack("{s:o, s:o, s:s, s:o}", "head", word_to_json(&string->head), "repeat",
                json_hex(string->letter), "times", times, "tail", word_to_json(&string->tail));
  free(times);
  return object;
}

json_t *collision_to_json(const collision *known) {
  json_t *document = json_new_document(COLLISION_FORMAT, COLLISION_VERSION);
  char *spec = text_of_params(&known->params);
  json_object_set_new(document, "spec", json_string(spec));
  free(spec);
  if (known->more_specs != 0) json_object_set_new(document, "also", json_array());
  for (size_t i = 1; i <= known->more_specs; i++) {
    AUTO_FREE char *other = text_of_params(&known->specs[i]);
    json_array_append_new(json_object_get(document, "also"), json_string(other));
  }
  if (known->modulo != 0) json_object_set_new(document, "modulo", json_hex(known->modulo));
  json_object_set_new(document, "source", json_text(known->source));
  json_object_set_new(document, "probability", fraction_to_json(known->probability));
  json_object_set_new(document, "bound", fraction_to_json(known->bound));
  if (known->key.count != 0) json_object_set_new(document, "key", word_to_json(&known->key));
  json_t *strings = json_array();
  for (size_t i = 0; i < known->count; i++)
    json_array_append_new(strings, run_string_to_json(&known->strings[i]));
  json_object_set_new(document, "strings", strings);
  return document;
}

bool collision_write(const char *path, const collision *known, iterhash_error *error) {
  json_t *document = collision_to_json(known);
  AUTO_FREE char *text = json_to_text(document);
  json_decref(document);
  return output_write(path, COLLISION_MARK, text, error);
}

bool collision_keep_best(const char *path, const collision *known, iterhash_error *error) {
  /* The file is replaced by a rename, so the lock has to be on its folder. */
  char *copy = text_copy(path);
  int folder = open(dirname(copy), O_RDONLY | O_CLOEXEC);
  free(copy);
  if (folder < 0) return SYSTEM_FAILURE(error, "write", path);
  flock(folder, LOCK_EX);
  collision held;
  bool replace = !path_exists(path), ok = replace || collision_read(path, &held, error);
  if (ok && !replace) {
    replace = collision_is_better(known, &held);
    collision_release(&held);
  }
  ok = ok && (!replace || collision_write(path, known, error));
  close(folder);
  return ok;
}

/* A missing list is an empty one. */
static bool read_word(json_file *file, const json_t *list, const char *what, uint64_t max,
                      word *read, iterhash_error *error) {
  if (list != NULL && !json_expect(list, JSON_ARRAY, what, error)) return false;
  for (size_t i = 0; i < json_array_size(list); i++) {
    uint64_t value = 0;
    if (!json_get_number(json_item(file, list, i), what, &value, error)) return false;
    if (value > max)
      return FAILURE(error, "%s: %" PRIu64 " at position %zu is outside the alphabet", what, value,
                     i);
    word_push(read, value);
  }
  return true;
}

/* What every spec allows a string. */
typedef struct string_limits {
  uint64_t max_char, max_length;
  bool long_runs;
} string_limits;

static string_limits limits_of(const collision *known) {
  string_limits limits = {UINT64_MAX, UINT64_MAX, true};
  for (const iterhash_params *spec = known->specs; spec <= known->specs + known->more_specs;
       spec++) {
    limits.max_char = smaller(limits.max_char, spec->max_char);
    limits.max_length = smaller(limits.max_length, iterhash_params_max_length(spec));
    limits.long_runs &= can_follow_long_runs(spec);
  }
  return limits;
}

static bool read_run(json_file *file, const json_t *object, string_limits limits,
                     run_string *string, iterhash_error *error) {
  if (!json_get_number(json_member(file, object, "repeat"), "\"repeat\"", &string->letter, error))
    return false;
  if (string->letter > limits.max_char) return FAILURE(error, "\"repeat\" is outside the alphabet");
  const char *times = json_string_value(json_member(file, object, "times"));
  if (times == NULL || mpz_set_str(string->times, times, 10) != 0 || mpz_sgn(string->times) < 0)
    return FAILURE(error, "\"times\" must be a string of decimal digits");
  if (mpz_cmp_ui(string->times, WORD_MAX_LENGTH) > 0 && !limits.long_runs)
    return FAILURE(error,
                   "a run this long can be hashed only by an iterated family of at most %d states",
                   FOLLOW_MAX_STATES);
  uint64_t max = limits.max_char;
  return read_word(file, json_member(file, object, "head"), "\"head\"", max, &string->head,
                   error) &&
         read_word(file, json_member(file, object, "tail"), "\"tail\"", max, &string->tail, error);
}

static bool read_strings(json_file *file, const json_t *list, collision *known,
                         iterhash_error *error) {
  const string_limits limits = limits_of(known);
  if (json_array_size(list) < 2 || json_array_size(list) > COLLISION_MAX_STRINGS)
    return FAILURE(error, "\"strings\" must be a list of 2 to %d strings", COLLISION_MAX_STRINGS);
  for (size_t i = 0; i < json_array_size(list); i++) {
    const json_t *item = json_item(file, list, i);
    run_string *string = collision_add_string(known);
    if (json_is_object(item)
            ? !read_run(file, item, limits, string, error)
            : !read_word(file, item, "the characters", limits.max_char, &string->head, error))
      return FAILURE(error, "string %zu: %s", i + 1, error->message);
    if (run_string_length(string) > limits.max_length)
      return FAILURE(error, "string %zu is longer than the key", i + 1);
  }
  return true;
}

static bool read_fraction(json_file *file, const char *name, mpq_t fraction,
                          iterhash_error *error) {
  const char *text = json_string_value(json_member(file, file->root, name));
  if (text == NULL || mpq_set_str(fraction, text, 10) != 0 || mpq_sgn(fraction) <= 0 ||
      mpz_cmp(mpq_numref(fraction), mpq_denref(fraction)) > 0)
    return FAILURE(error, "\"%s\" must be a fraction above 0 and up to 1, such as \"3/8\"", name);
  mpq_canonicalize(fraction);
  return true;
}

static bool read_key(json_file *file, const json_t *list, collision *known, iterhash_error *error) {
  if (!read_word(file, list, "\"key\"", UINT64_MAX, &known->key, error)) return false;
  size_t size = iterhash_key_size(&known->params, known->params.open);
  if (known->key.count == 0 && (size == 0 || mpq_cmp_ui(known->probability, 1, 1) == 0))
    return true;
  if (known->key.count != size)
    return FAILURE(error, "\"key\" must hold the %zu values of the open parameters", size);
  iterhash_params keyed = params_copy(&known->params);
  bool ok = iterhash_key_set(&keyed, known->key.chars, error) == ITERHASH_OK;
  iterhash_params_release(&keyed);
  return ok || FAILURE(error, "\"key\": %s", error->message);
}

static bool read_goal(json_file *file, collision *known, iterhash_error *error) {
  const json_t *also = json_member(file, file->root, "also");
  if (also != NULL && (!json_is_array(also) || json_array_size(also) >= COLLISION_MAX_SPECS))
    return FAILURE(error, "\"also\" must be a list of up to %d specs", COLLISION_MAX_SPECS - 1);
  for (; known->more_specs < json_array_size(also); known->more_specs++) {
    const char *spec = json_string_value(json_item(file, also, known->more_specs));
    if (spec == NULL) return FAILURE(error, "\"also\" must be a list of specs");
    if (iterhash_params_parse(spec, ITERHASH_PARSE_SELF_CONTAINED,
                              &known->specs[known->more_specs + 1], error) != ITERHASH_OK)
      return FAILURE(error, "\"also\": %s", error->message);
  }
  const json_t *modulo = json_member(file, file->root, "modulo");
  if (modulo != NULL && !json_get_number(modulo, "\"modulo\"", &known->modulo, error)) return false;
  if (modulo != NULL && known->modulo < 2) return FAILURE(error, "\"modulo\" must be at least 2");
  return (known->more_specs == 0 && modulo == NULL) || mpq_cmp_ui(known->probability, 1, 1) == 0 ||
         FAILURE(error, "with \"also\" or \"modulo\", \"probability\" must be 1");
}

bool collision_is_document(const json_t *document) {
  const char *format = json_string_value(json_object_get(document, "format"));
  return format != NULL && strcmp(format, COLLISION_FORMAT) == 0;
}

static bool read_members(json_file *file, collision *known, iterhash_error *error) {
  const char *spec = NULL, *source = NULL;
  if (!json_check_document(file, COLLISION_FORMAT, COLLISION_VERSION, error) ||
      !json_get_text(file, file->root, "source", &source, error) ||
      !json_get_text(file, file->root, "spec", &spec, error))
    return false;
  iterhash_params params;
  if (iterhash_params_parse(spec, ITERHASH_PARSE_SELF_CONTAINED, &params, error) != ITERHASH_OK)
    return FAILURE(error, "\"spec\": %s", error->message);
  collision_init(known, &params, source);
  iterhash_params_release(&params);
  bool ok = read_fraction(file, "probability", known->probability, error) &&
            read_goal(file, known, error) && read_fraction(file, "bound", known->bound, error) &&
            read_key(file, json_member(file, file->root, "key"), known, error) &&
            read_strings(file, json_member(file, file->root, "strings"), known, error);
  if (!ok) collision_release(known);
  return ok;
}

bool collision_from_json(json_file *file, void *result, iterhash_error *error) {
  iterhash_error cause;
  return read_members(file, result, &cause) || json_blame(file, &cause, error);
}

bool collision_read(const char *path, collision *known, iterhash_error *error) {
  return json_file_read(path, COLLISION_MAX_FILE_SIZE, collision_from_json, known, error);
}
