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
  /* `check` puts a standalone test and its pieces beside the finding. */
  return path_unused(
      stem, (const char *[]){".json", ".c", ".cc", ".input", ".pieces.c", ".pieces.cc", NULL});
}

json_t *finding_to_json(const finding *written) {
  json_t *document = json_new_document(FINDING_FORMAT, FINDING_VERSION);
  json_put_text(document, "kind", finding_kind_name(written->kind));
  json_put_text(document, "cause", written->cause);
  json_put_text(document, "detail", written->detail);
  json_put_text(document, "target", written->target);
  json_put_text(document, "engine", written->engine);
  json_put_text(document, "kernel", iterhash_kernel_name(written->kernel));
  json_object_set_new(document, "minimized", json_boolean(written->minimized));
  if (written->build == BUILD_MSAN) json_object_set_new(document, "msan", json_true());
  if (written->build == BUILD_PLAIN) json_object_set_new(document, "plain", json_true());
  if (written->unconfirmed) json_object_set_new(document, "unconfirmed", json_true());
  if (written->diagnoses.count != 0)
    json_object_set_new(document, "diagnoses", json_texts(&written->diagnoses));
  if (has_subject(&written->subject))
    json_object_set_new(document, "subject", recipe_to_json(&written->subject));
  if (written->earlier != NULL)
    json_object_set_new(document, "earlier", case_to_json(written->earlier));
  json_object_set_new(document, "case", case_to_json(&written->tested));
  json_put_text(document, "report", written->report);
  return document;
}

bool finding_write(const char *path, const finding *written, iterhash_error *error) {
  json_t *document = finding_to_json(written);
  bool ok = json_write(path, document, error);
  json_decref(document);
  return ok;
}

static bool read_recipe(json_file *file, finding *read, iterhash_error *error) {
  const json_t *object = NULL;
  return json_get(file, file->root, "subject", JSON_OBJECT, false, &object, error) &&
         (object == NULL || recipe_from_json(file, object, &read->subject, error));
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
      !json_copy_text(file, file->root, "kernel", &kernel, error))
    return false;
  read->kind = (finding_kind)index;
  return kernel == NULL || iterhash_kernel_parse(kernel, &read->kernel, error) == ITERHASH_OK;
}

static bool read_build(json_file *file, finding *read, iterhash_error *error) {
  bool msan = false, plain = false;
  if (!json_get_flag(file, file->root, "msan", &msan, error) ||
      !json_get_flag(file, file->root, "plain", &plain, error))
    return false;
  read->build = msan ? BUILD_MSAN : plain ? BUILD_PLAIN : BUILD_ASAN;
  return true;
}

static bool read_members(json_file *file, finding *read, iterhash_error *error) {
  const json_t *document = file->root;
  read->cause = text_copy("unknown");
  if (!json_check_document(file, FINDING_FORMAT, FINDING_VERSION, error) ||
      !read_kind_and_kernel(file, read, error) ||
      !json_copy_text(file, document, "cause", &read->cause, error) ||
      !json_copy_text(file, document, "detail", &read->detail, error) ||
      !json_copy_text(file, document, "report", &read->report, error) ||
      !json_copy_text(file, document, "target", &read->target, error) ||
      !json_copy_text(file, document, "engine", &read->engine, error) ||
      !read_build(file, read, error) ||
      !json_get_flag(file, file->root, "minimized", &read->minimized, error) ||
      !json_get_flag(file, file->root, "unconfirmed", &read->unconfirmed, error) ||
      !json_get_texts(file, document, "diagnoses", &read->diagnoses, error) ||
      !read_recipe(file, read, error) || !read_case(file, "case", &read->tested, error))
    return false;
  if (!has_subject(&read->subject) &&
      (read->tested.hash.given.length != 0 || read->tested.field.unreduced != 0))
    return FAILURE(error, "\"length\" and \"unreduced\" need a \"subject\"");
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
