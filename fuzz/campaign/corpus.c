#include "fuzz/campaign/corpus.h"

#include <inttypes.h>
#include <unistd.h>

#include "fuzz/campaign/store.h"
#include "fuzz/steer/boundary.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/layout.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/process.h"
#include "fuzz/targets/target.h"

#define MINIMIZE_SECONDS 3600.0

char *corpus_folder(const char *root, const char *target) {
  return text_format("%s/%s%s", root, store_exists(root) ? STORE_CORPUS "/" : "", target);
}

/* Not one of the core's hashes: those are under test, and are made to collide here. */
static char *name_of_bytes(const uint8_t *bytes, size_t size) {
  iterhash_rng mixer = {size};
  for (size_t i = 0; i < size; i++) mixer.state = roll(&mixer) ^ bytes[i];
  return text_format("%016" PRIx64, roll(&mixer));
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

static size_t count_files(const char *folder) {
  text_list files = {0};
  folder_list(folder, &files, NULL);
  size_t count = files.count;
  text_list_release(&files);
  return count;
}

static bool check_root(const char *root, iterhash_error *error) {
  if (store_exists(root)) return store_check(root, error);
  for (size_t i = 0; target_at(i) != NULL; i++) {
    AUTO_FREE char *folder = corpus_folder(root, target_at(i)->name);
    if (path_is_folder(folder)) return true;
  }
  return FAILURE(error, "%s is neither a campaign nor a corpus with a folder for each target",
                 root);
}

bool corpus_merge(const char *source_root, const char *root, corpus_change *change,
                  iterhash_error *error) {
  bool ok = check_root(source_root, error);
  *change = (corpus_change){0};
  for (size_t i = 0; ok && target_at(i) != NULL; i++) {
    AUTO_FREE char *source = corpus_folder(source_root, target_at(i)->name);
    AUTO_FREE char *folder = corpus_folder(root, target_at(i)->name);
    text_list files = {0};
    change->before += count_files(folder);
    ok = !path_exists(source) || folder_list(source, &files, error);
    for (size_t j = 0; ok && j < files.count; j++) ok = corpus_add(folder, files.items[j], error);
    change->after += count_files(folder);
    text_list_release(&files);
  }
  return ok;
}

/* libFuzzer copies to `kept` the inputs that add coverage, and writes there those that fail. */
static bool select_inputs(const char *target, const char *folder, const char *kept,
                          iterhash_error *error) {
  AUTO_FREE char *program = layout_find(LAYOUT_LIBEXEC "fuzz-libfuzzer", error);
  AUTO_FREE char *source = realpath(folder, NULL);
  if (program == NULL) return false;
  if (source == NULL) return SYSTEM_FAILURE(error, "find", folder);
  process_plan plan = {.folder = kept};
  const char *const words[] = {program, "-merge=1", "-timeout=10", "-detect_leaks=0", ".", source};
  for (size_t i = 0; i < COUNT_OF(words); i++) text_list_add(&plan.arguments, words[i]);
  text_list_format(&plan.environment, TARGET_VARIABLE "=%s", target);
  text_list_add(&plan.environment, "ASAN_OPTIONS=detect_leaks=0:quarantine_size_mb=8");
  process_result result = {0};
  bool ok = process_run(&plan, MINIMIZE_SECONDS, &result, error);
  if (ok &&
      (!process_succeeded(result.status) || strstr(result.output, " new files with ") == NULL))
    ok = FAILURE(error, "libFuzzer could not minimize %s, which is unchanged", folder);
  free(result.output);
  process_plan_release(&plan);
  return ok;
}

static bool remove_all_but(const char *folder, const char *kept, iterhash_error *error) {
  text_list selected = {0}, wanted = {0}, seen = {0}, files = {0};
  bool ok = folder_list(kept, &selected, error) && folder_list(folder, &files, error);
  for (size_t i = 0; ok && i < selected.count; i++) {
    AUTO_FREE char *name = corpus_name_of(selected.items[i], error);
    ok = name != NULL;
    if (ok) text_list_add(&wanted, name);
  }
  /* Nothing selected means that nothing gave coverage, which is no ground for removal. */
  for (size_t i = 0; ok && wanted.count != 0 && i < files.count; i++) {
    AUTO_FREE char *name = corpus_name_of(files.items[i], error);
    ok = name != NULL;
    if (ok && text_list_has(&wanted, name) && !text_list_has(&seen, name)) {
      text_list_add(&seen, name);
    } else if (ok && unlink(files.items[i]) != 0) {
      ok = SYSTEM_FAILURE(error, "remove", files.items[i]);
    }
  }
  text_list *lists[] = {&selected, &wanted, &seen, &files};
  for (size_t i = 0; i < COUNT_OF(lists); i++) text_list_release(lists[i]);
  return ok;
}

bool corpus_minimize(const char *root, corpus_change *change, iterhash_error *error) {
  bool ok = check_root(root, error);
  *change = (corpus_change){0};
  for (size_t i = 0; ok && target_at(i) != NULL; i++) {
    AUTO_FREE char *folder = corpus_folder(root, target_at(i)->name);
    size_t count = count_files(folder);
    if (count == 0) continue;
    AUTO_FREE char *kept = folder_create_temporary(error);
    if (kept == NULL) return false;
    ok = select_inputs(target_at(i)->name, folder, kept, error) &&
         remove_all_but(folder, kept, error);
    folder_remove(kept);
    change->before += count;
    change->after += count_files(folder);
  }
  return ok;
}
