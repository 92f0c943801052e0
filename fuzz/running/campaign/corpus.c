#include "fuzz/running/campaign/corpus.h"

#include <inttypes.h>
#include <sha1.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fuzz/cases/steer/boundary.h"
#include "fuzz/running/campaign/store.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/layout.h"
#include "fuzz/support/limits.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/process.h"
#include "fuzz/support/progress.h"

#define MINIMIZE_SECONDS 3600.0

char *corpus_folder(const char *root, const char *target) {
  return text_format("%s/%s%s", root, store_exists(root) ? STORE_CORPUS "/" : "", target);
}

/* Not one of the core's hashes: those are under test, and are made to collide here. */
static char *name_of_bytes(const uint8_t *bytes, size_t size) {
  iterhash_rng mixer = {size};
  for (size_t i = 0; i < size; i++) mixer.state = draw_word(&mixer) ^ bytes[i];
  return text_format("%016" PRIx64, draw_word(&mixer));
}

char *corpus_name_of(const char *file, iterhash_error *error) {
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  return file_read(file, CORPUS_MAX_INPUT, &bytes, &size, error) ? name_of_bytes(bytes, size)
                                                                 : NULL;
}

bool corpus_add(const char *folder, const char *file, iterhash_error *error) {
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  if (!file_read(file, CORPUS_MAX_INPUT, &bytes, &size, error)) return false;
  AUTO_FREE char *name = name_of_bytes(bytes, size);
  AUTO_FREE char *path = path_join(folder, name);
  if (path_exists(path)) return true;
  return (path_exists(folder) || folder_create(folder, error)) &&
         file_write(path, bytes, size, false, error);
}

/* Only regular files can be inputs. `others` counts the rest. */
static bool list_files(const char *folder, text_list *files, size_t *others,
                       iterhash_error *error) {
  text_list entries = {0};
  bool ok = !path_is_folder(folder) || folder_list(folder, &entries, error);
  for (size_t i = 0; i < entries.count; i++) {
    struct stat status;
    bool is_file = stat(entries.items[i], &status) != 0 || S_ISREG(status.st_mode);
    if (is_file) text_list_add(files, entries.items[i]);
    *others += !is_file;
  }
  text_list_release(&entries);
  return ok;
}

static size_t count_files(const char *folder) {
  text_list files = {0};
  list_files(folder, &files, &(size_t){0}, NULL);
  size_t count = files.count;
  text_list_release(&files);
  return count;
}

static bool check_root(const target_set *targets, const char *root, iterhash_error *error) {
  if (store_exists(root) || !path_exists(root)) return store_check(root, error);
  for (size_t i = 0; i < targets->count; i++) {
    AUTO_FREE char *folder = corpus_folder(root, targets->items[i].name);
    if (path_is_folder(folder)) return true;
  }
  return FAILURE(error, "%s is neither a campaign nor a corpus with a folder for each target",
                 root);
}

bool corpus_merge(const target_set *targets, const char *source_root, const char *root,
                  corpus_change *change, iterhash_error *error) {
  bool ok = check_root(targets, source_root, error);
  *change = (corpus_change){0};
  for (size_t i = 0; ok && i < targets->count; i++) {
    AUTO_FREE char *source = corpus_folder(source_root, targets->items[i].name);
    AUTO_FREE char *folder = corpus_folder(root, targets->items[i].name);
    text_list files = {0};
    change->before += count_files(folder);
    ok = list_files(source, &files, &change->left_alone, error);
    for (size_t j = 0; ok && j < files.count; j++) ok = corpus_add(folder, files.items[j], error);
    change->after += count_files(folder);
    text_list_release(&files);
  }
  return ok;
}

/* Whether a file is named after its own bytes, as iterhash or libFuzzer does it. Nothing else
 * proves it to be an input, and not some file in a folder that shares a target's name. */
static bool is_named_after_bytes(const char *file) {
  const char *name = path_name(file);
  struct stat status;
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  if (name[strspn(name, "0123456789abcdef")] != '\0' || lstat(file, &status) != 0 ||
      !S_ISREG(status.st_mode) || !file_read(file, CORPUS_MAX_INPUT, &bytes, &size, NULL))
    return false;
  AUTO_FREE char *ours = name_of_bytes(bytes, size);
  char libfuzzers[SHA1_DIGEST_STRING_LENGTH];
  return strcmp(name, ours) == 0 || strcmp(name, SHA1Data(bytes, size, libfuzzers)) == 0;
}

/* libFuzzer copies from `offered` to `kept` the inputs that add coverage, and writes there those
 * that fail. */
static bool select_inputs(const char *target, const char *offered, const char *kept,
                          iterhash_error *error) {
  AUTO_FREE char *program = layout_find(LAYOUT_LIBEXEC "fuzz-libfuzzer", error);
  AUTO_FREE char *source = realpath(offered, NULL);
  if (program == NULL || !limits_allow_sanitizers(error)) return false;
  if (source == NULL) return SYSTEM_FAILURE(error, "find", offered);
  process_plan plan = {.folder = kept};
  const char *const words[] = {program, "-merge=1", "-timeout=10", "-detect_leaks=0", ".", source};
  for (size_t i = 0; i < COUNT_OF(words); i++) text_list_add(&plan.arguments, words[i]);
  text_list_format(&plan.environment, TARGET_VARIABLE "=%s", target);
  text_list_add(&plan.environment, "ASAN_OPTIONS=detect_leaks=0:quarantine_size_mb=8");
  process_result result = {0};
  bool ok = process_run(&plan, MINIMIZE_SECONDS, &result, error);
  if (ok &&
      (!process_succeeded(result.status) || strstr(result.output, " new files with ") == NULL))
    ok = FAILURE(error, "libFuzzer could not minimize the inputs of %s, which are unchanged: %s",
                 target, result.timed_out ? "it ran for an hour" : text_last_line(result.output));
  free(result.output);
  process_plan_release(&plan);
  return ok;
}

static bool remove_all_but(const text_list *inputs, const char *kept, iterhash_error *error) {
  text_list selected = {0}, wanted = {0}, seen = {0};
  bool ok = folder_list(kept, &selected, error);
  for (size_t i = 0; ok && i < selected.count; i++) {
    AUTO_FREE char *name = corpus_name_of(selected.items[i], error);
    ok = name != NULL;
    if (ok) text_list_add(&wanted, name);
  }
  /* Nothing selected means that nothing gave coverage, which is no ground for removal. */
  for (size_t i = 0; ok && wanted.count != 0 && i < inputs->count; i++) {
    AUTO_FREE char *name = corpus_name_of(inputs->items[i], error);
    ok = name != NULL;
    if (ok && text_list_has(&wanted, name) && !text_list_has(&seen, name)) {
      text_list_add(&seen, name);
    } else if (ok && unlink(inputs->items[i]) != 0) {
      ok = SYSTEM_FAILURE(error, "remove", inputs->items[i]);
    }
  }
  text_list *lists[] = {&selected, &wanted, &seen};
  for (size_t i = 0; i < COUNT_OF(lists); i++) text_list_release(lists[i]);
  return ok;
}

static bool minimize_inputs(const char *target, const text_list *inputs, iterhash_error *error) {
  AUTO_FREE char *scratch = folder_create_temporary(error);
  if (scratch == NULL) return false;
  AUTO_FREE char *offered = path_join(scratch, "offered");
  AUTO_FREE char *kept = path_join(scratch, "kept");
  bool ok = folder_create(kept, error);
  for (size_t i = 0; ok && i < inputs->count; i++)
    ok = corpus_add(offered, inputs->items[i], error);
  ok = ok && select_inputs(target, offered, kept, error) && remove_all_but(inputs, kept, error);
  folder_remove(scratch);
  return ok;
}

bool corpus_minimize(const target_set *targets, const char *root, corpus_change *change,
                     iterhash_error *error) {
  bool ok = check_root(targets, root, error);
  *change = (corpus_change){0};
  for (size_t i = 0; ok && i < targets->count; i++) {
    AUTO_FREE char *folder = corpus_folder(root, targets->items[i].name);
    text_list files = {0}, inputs = {0};
    ok = list_files(folder, &files, &change->left_alone, error);
    for (size_t j = 0; j < files.count; j++)
      if (is_named_after_bytes(files.items[j])) text_list_add(&inputs, files.items[j]);
    progress_show("minimizing %zu inputs of %s", inputs.count, targets->items[i].name);
    ok = ok && (inputs.count == 0 || minimize_inputs(targets->items[i].name, &inputs, error));
    change->before += files.count;
    change->after += count_files(folder);
    change->left_alone += files.count - inputs.count;
    text_list_release(&files);
    text_list_release(&inputs);
  }
  progress_end();
  return ok;
}
