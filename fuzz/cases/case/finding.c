#include "fuzz/cases/case/finding.h"

#include <ctype.h>
#include <inttypes.h>

#include "fuzz/cases/case/case_json.h"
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
  /* `check` puts a standalone test beside the finding. */
  return path_unused(stem, (const char *[]){".json", ".c", ".cc", NULL});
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
  if (written->build == BUILD_MSAN) json_object_set_new(document, "msan", json_true());
  if (written->build == BUILD_PLAIN) json_object_set_new(document, "plain", json_true());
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

/* The two below leave their result alone if the member is absent. */
static bool get_text(json_file *file, const json_t *object, const char *key, char **text,
                     iterhash_error *error) {
  const json_t *value = NULL;
  if (!json_get(file, object, key, JSON_STRING, false, &value, error)) return false;
  if (value != NULL) finding_set_text(text, json_string_value(value));
  return true;
}

static bool get_flag(json_file *file, const char *key, bool *flag, iterhash_error *error) {
  const json_t *value = NULL;
  bool ok = json_get(file, file->root, key, JSON_TRUE, false, &value, error);
  *flag = json_is_true(value);
  return ok;
}

static const char *key_parameter_at(const void *context, size_t index) {
  (void)context;
  return (1U << index) <= ITERHASH_PARAM_INIT ? iterhash_param_name(1U << index) : NULL;
}

static bool read_key(json_file *file, const json_t *object, uint32_t *key, iterhash_error *error) {
  text_list names = {0};
  bool ok = json_get_texts(file, object, "key", &names, error);
  for (size_t i = 0; ok && i < names.count; i++) {
    size_t bit = 0;
    ok = iterhash_name_find(iterhash_span_of(names.items[i]), "key parameter", key_parameter_at,
                            NULL, &bit, error) == ITERHASH_OK;
    if (ok) *key |= 1U << bit;
  }
  text_list_release(&names);
  return ok;
}

static bool read_recipe(json_file *file, subject_recipe *recipe, iterhash_error *error) {
  const json_t *object = NULL;
  if (!json_get(file, file->root, "subject", JSON_OBJECT, false, &object, error)) return false;
  if (object == NULL) return true;
  if (!json_get_texts(file, object, "flags", &recipe->flags, error) ||
      !get_text(file, object, "folder", &recipe->folder, error) ||
      !get_text(file, object, "signature", &recipe->signature, error) ||
      !read_key(file, object, &recipe->key, error) ||
      !get_text(file, object, "symbol", &recipe->symbol, error) ||
      !json_get_texts(file, object, "sources", &recipe->sources, error))
    return false;
  return (recipe->sources.count != 0 && recipe->symbol != NULL) ||
         FAILURE(error, "\"subject\" needs \"sources\" and a \"symbol\"");
}

static bool read_case(json_file *file, const char *key, test_case *read, iterhash_error *error) {
  return case_from_json(file, json_member(file, file->root, key), read, error) ||
         FAILURE(error, "\"%s\": %s", key, error->message);
}

static bool read_kind_and_kernel(json_file *file, finding *read, iterhash_error *error) {
  const char *kind = NULL;
  AUTO_FREE char *kernel = NULL;
  size_t index = 0;
  if (!json_get_text(file, file->root, "kind", &kind, error) ||
      iterhash_name_find(iterhash_span_of(kind), "kind of finding", iterhash_name_in_array,
                         kind_names, &index, error) != ITERHASH_OK ||
      !get_text(file, file->root, "kernel", &kernel, error))
    return false;
  read->kind = (finding_kind)index;
  return kernel == NULL || iterhash_kernel_parse(kernel, &read->kernel, error) == ITERHASH_OK;
}

static bool read_build(json_file *file, finding *read, iterhash_error *error) {
  bool msan = false, plain = false;
  if (!get_flag(file, "msan", &msan, error) || !get_flag(file, "plain", &plain, error))
    return false;
  read->build = msan ? BUILD_MSAN : plain ? BUILD_PLAIN : BUILD_ASAN;
  return true;
}

static bool read_members(json_file *file, finding *read, iterhash_error *error) {
  const json_t *document = file->root;
  read->cause = text_copy("unknown");
  if (!json_check_document(file, FINDING_FORMAT, FINDING_VERSION, error) ||
      !read_kind_and_kernel(file, read, error) ||
      !get_text(file, document, "cause", &read->cause, error) ||
      !get_text(file, document, "detail", &read->detail, error) ||
      !get_text(file, document, "report", &read->report, error) ||
      !get_text(file, document, "target", &read->target, error) ||
      !get_text(file, document, "engine", &read->engine, error) || !read_build(file, read, error) ||
      !get_flag(file, "minimized", &read->minimized, error) ||
      !get_flag(file, "unconfirmed", &read->unconfirmed, error) ||
      !json_get_texts(file, document, "diagnoses", &read->diagnoses, error) ||
      !read_recipe(file, &read->subject, error) || !read_case(file, "case", &read->tested, error))
    return false;
  if (json_object_get(document, "earlier") == NULL) return true;
  read->earlier = allocate(1, sizeof *read->earlier);
  return read_case(file, "earlier", read->earlier, error);
}

bool finding_from_json(json_file *file, void *result, iterhash_error *error) {
  finding *read = result;
  *read = (finding){0};
  iterhash_error cause;
  if (read_members(file, read, &cause)) return true;
  finding_release(read);
  return json_blame(file, &cause, error);
}

bool finding_parse(const uint8_t *bytes, size_t size, finding *read, iterhash_error *error) {
  *read = (finding){0};
  json_file file;
  bool ok = json_file_parse(bytes, size, &file, error) && finding_from_json(&file, read, error);
  json_file_release(&file);
  return ok;
}

bool finding_read(const char *path, finding *read, iterhash_error *error) {
  *read = (finding){0};
  return json_file_read(path, FINDING_MAX_FILE_SIZE, finding_from_json, read, error);
}
