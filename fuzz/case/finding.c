#include "fuzz/case/finding.h"

#include <ctype.h>
#include <inttypes.h>

#include "core/text/names.h"
#include "fuzz/case/case_json.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

static const char *const kind_names[] = {"mismatch", "crash", "hang", "out-of-memory", NULL};

const char *finding_kind_name(finding_kind kind) {
  return kind_names[kind];
}

void subject_recipe_release(subject_recipe *released) {
  text_list_release(&released->sources);
  text_list_release(&released->flags);
  free(released->folder);
  free(released->symbol);
  free(released->signature);
  *released = (subject_recipe){0};
}

void subject_recipe_copy(const subject_recipe *source, subject_recipe *copy) {
  *copy = (subject_recipe){.key = source->key};
  text_list_extend(&copy->sources, &source->sources);
  text_list_extend(&copy->flags, &source->flags);
  finding_set_text(&copy->folder, source->folder);
  finding_set_text(&copy->symbol, source->symbol);
  finding_set_text(&copy->signature, source->signature);
}

void finding_release(finding *released) {
  free(released->cause);
  free(released->detail);
  free(released->report);
  free(released->target);
  free(released->engine);
  case_release(&released->tested);
  subject_recipe_release(&released->subject);
  if (released->earlier != NULL) case_release(released->earlier);
  free(released->earlier);
  text_list_release(&released->diagnoses);
  *released = (finding){0};
}

void finding_set_text(char **member, const char *text) {
  char *copy = text == NULL ? NULL : text_copy(text);
  free(*member);
  *member = copy;
}

char *finding_name(const finding *named) {
  char words[48] = "";
  size_t used = 0;
  iterhash_rng digest = {named->kind};
  for (const char *at = named->cause; *at != '\0'; at++) {
    unsigned char letter = (unsigned char)*at;
    digest.state = iterhash_rng_next(&digest) ^ letter;
    if (used + 2 >= sizeof words) continue;
    if (letter < 128 && isalnum(letter)) {
      words[used++] = (char)tolower(letter);
    } else if (used != 0 && words[used - 1] != '-') {
      words[used++] = '-';
    }
  }
  if (used != 0 && words[used - 1] != '-') words[used] = '-';
  return text_format("%s-%s%08" PRIx32, finding_kind_name(named->kind), words,
                     (uint32_t)iterhash_rng_next(&digest));
}

char *finding_unused_path(const char *folder, const finding *named) {
  AUTO_FREE char *name = finding_name(named);
  AUTO_FREE char *stem = path_join(folder, name);
  char *path = text_format("%s.json", stem);
  for (uint32_t number = 2; path_exists(path); number++) {
    free(path);
    path = text_format("%s-%" PRIu32 ".json", stem, number);
  }
  return path;
}

static void put_text(json_t *object, const char *key, const char *text) {
  if (text != NULL) json_object_set_new(object, key, json_text(text));
}

static void put_list(json_t *object, const char *key, const text_list *list) {
  json_t *array = json_array();
  for (size_t i = 0; i < list->count; i++) json_array_append_new(array, json_text(list->items[i]));
  json_object_set_new(object, key, array);
}

static json_t *recipe_to_json(const subject_recipe *recipe) {
  json_t *object = json_object();
  put_list(object, "sources", &recipe->sources);
  put_list(object, "flags", &recipe->flags);
  put_text(object, "folder", recipe->folder);
  put_text(object, "symbol", recipe->symbol);
  put_text(object, "signature", recipe->signature);
  text_list key = {0};
  for (uint32_t param = 1; param <= ITERHASH_PARAM_INIT; param <<= 1)
    if (recipe->key & param) text_list_add(&key, iterhash_param_name(param));
  put_list(object, "key", &key);
  text_list_release(&key);
  return object;
}

json_t *finding_to_json(const finding *written) {
  json_t *document = json_new_document(FINDING_FORMAT, FINDING_VERSION);
  put_text(document, "kind", finding_kind_name(written->kind));
  put_text(document, "cause", written->cause);
  put_text(document, "detail", written->detail);
  put_text(document, "target", written->target);
  put_text(document, "engine", written->engine);
  put_text(document, "kernel", iterhash_kernel_name(written->kernel));
  json_object_set_new(document, "minimized", json_boolean(written->minimized));
  if (written->msan) json_object_set_new(document, "msan", json_true());
  if (written->unconfirmed) json_object_set_new(document, "unconfirmed", json_true());
  if (written->diagnoses.count != 0) put_list(document, "diagnoses", &written->diagnoses);
  if (written->subject.sources.count != 0)
    json_object_set_new(document, "subject", recipe_to_json(&written->subject));
  if (written->earlier != NULL)
    json_object_set_new(document, "earlier", case_to_json(written->earlier));
  json_object_set_new(document, "case", case_to_json(&written->tested));
  put_text(document, "report", written->report);
  return document;
}

bool finding_write(const char *path, const finding *written, iterhash_error *error) {
  json_t *document = finding_to_json(written);
  bool ok = json_write(path, document, error);
  json_decref(document);
  return ok;
}

/* The three below leave their result alone if the member is absent. */
static bool get_text(const json_t *object, const char *key, char **text, iterhash_error *error) {
  const json_t *value = json_object_get(object, key);
  if (value == NULL) return true;
  if (!json_is_string(value)) return FAILURE(error, "\"%s\" must be a string", key);
  finding_set_text(text, json_string_value(value));
  return true;
}

static bool get_flag(const json_t *object, const char *key, bool *flag, iterhash_error *error) {
  const json_t *value = json_object_get(object, key);
  if (value == NULL) return true;
  *flag = json_is_true(value);
  return json_is_boolean(value) || FAILURE(error, "\"%s\" must be true or false", key);
}

static bool get_list(const json_t *object, const char *key, text_list *list,
                     iterhash_error *error) {
  const json_t *array = json_object_get(object, key);
  bool ok = array == NULL || json_is_array(array);
  for (size_t i = 0; ok && i < json_array_size(array); i++) {
    const char *item = json_string_value(json_array_get(array, i));
    ok = item != NULL;
    if (ok) text_list_add(list, item);
  }
  return ok || FAILURE(error, "\"%s\" must be a list of strings", key);
}

static const char *key_parameter_at(const void *context, size_t index) {
  (void)context;
  return (1U << index) <= ITERHASH_PARAM_INIT ? iterhash_param_name(1U << index) : NULL;
}

static bool read_key(const json_t *object, uint32_t *key, iterhash_error *error) {
  text_list names = {0};
  bool ok = get_list(object, "key", &names, error);
  for (size_t i = 0; ok && i < names.count; i++) {
    size_t bit = 0;
    ok = iterhash_name_find(iterhash_span_of(names.items[i]), "key parameter", key_parameter_at,
                            NULL, &bit, error) == ITERHASH_OK;
    if (ok) *key |= 1U << bit;
  }
  text_list_release(&names);
  return ok;
}

static bool read_recipe(const json_t *object, subject_recipe *recipe, iterhash_error *error) {
  if (!get_list(object, "sources", &recipe->sources, error) ||
      !get_list(object, "flags", &recipe->flags, error) ||
      !get_text(object, "folder", &recipe->folder, error) ||
      !get_text(object, "symbol", &recipe->symbol, error) ||
      !get_text(object, "signature", &recipe->signature, error) ||
      !read_key(object, &recipe->key, error))
    return false;
  return (recipe->sources.count != 0 && recipe->symbol != NULL) ||
         FAILURE(error, "\"subject\" needs \"sources\" and a \"symbol\"");
}

static bool read_case(const json_t *document, const char *key, test_case *read,
                      iterhash_error *error) {
  return case_from_json(json_object_get(document, key), read, error) ||
         FAILURE(error, "\"%s\": %s", key, error->message);
}

static bool read_kind_and_kernel(const json_t *document, finding *read, iterhash_error *error) {
  AUTO_FREE char *kind = NULL;
  AUTO_FREE char *kernel = NULL;
  size_t index = 0;
  if (!get_text(document, "kind", &kind, error) || !get_text(document, "kernel", &kernel, error))
    return false;
  if (kind == NULL) return FAILURE(error, "\"kind\" is missing");
  if (iterhash_name_find(iterhash_span_of(kind), "kind of finding", iterhash_name_in_array,
                         kind_names, &index, error) != ITERHASH_OK)
    return false;
  read->kind = (finding_kind)index;
  return kernel == NULL || iterhash_kernel_parse(kernel, &read->kernel, error) == ITERHASH_OK;
}

static bool read_members(const json_t *document, finding *read, iterhash_error *error) {
  read->cause = text_copy("unknown");
  const json_t *subject = json_object_get(document, "subject");
  if (!json_check_document(document, FINDING_FORMAT, FINDING_VERSION, error) ||
      !read_kind_and_kernel(document, read, error) ||
      !get_text(document, "cause", &read->cause, error) ||
      !get_text(document, "detail", &read->detail, error) ||
      !get_text(document, "report", &read->report, error) ||
      !get_text(document, "target", &read->target, error) ||
      !get_text(document, "engine", &read->engine, error) ||
      !get_flag(document, "msan", &read->msan, error) ||
      !get_flag(document, "minimized", &read->minimized, error) ||
      !get_flag(document, "unconfirmed", &read->unconfirmed, error) ||
      !get_list(document, "diagnoses", &read->diagnoses, error) ||
      (subject != NULL && !read_recipe(subject, &read->subject, error)) ||
      !read_case(document, "case", &read->tested, error))
    return false;
  if (json_object_get(document, "earlier") == NULL) return true;
  read->earlier = allocate(1, sizeof *read->earlier);
  return read_case(document, "earlier", read->earlier, error);
}

bool finding_from_json(const json_t *document, finding *read, iterhash_error *error) {
  *read = (finding){0};
  iterhash_error cause;
  if (read_members(document, read, &cause)) return true;
  finding_release(read);
  return FAILURE(error, "%s", cause.message);
}

bool finding_parse(const uint8_t *bytes, size_t size, finding *read, iterhash_error *error) {
  *read = (finding){0};
  json_t *document = json_parse_bytes(bytes, size, error);
  bool ok = document != NULL && finding_from_json(document, read, error);
  json_decref(document);
  return ok;
}

bool finding_read(const char *path, finding *read, iterhash_error *error) {
  *read = (finding){0};
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  iterhash_error cause;
  if (!file_read(path, FINDING_MAX_FILE_SIZE, &bytes, &size, error)) return false;
  return finding_parse(bytes, size, read, &cause) || FAILURE(error, "%s: %s", path, cause.message);
}
