#include "fuzz/running/campaign/findings.h"

#include <unistd.h>

#include "fuzz/running/campaign/corpus.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/layout.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/progress.h"

static char *path_for(const store *opened, const char *part, const finding *found) {
  AUTO_FREE char *name = finding_name(found);
  return text_format("%s/%s/%s.json", opened->root, part, name);
}

bool findings_keep(findings *kept, finding *found, iterhash_error *error) {
  AUTO_FREE char *path = path_for(kept->opened, STORE_FINDINGS, found);
  if (path_exists(path)) return true;
  kept->new_count++;
  return finding_write(path, found, error) &&
         triage_minimize(&kept->workers, found, kept->minimize_seconds, error) &&
         finding_write(path, found, error);
}

bool findings_keep_input(findings *kept, const triage_plan *plan, const char *input,
                         iterhash_error *error) {
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  finding found = {0};
  replay result = {0};
  bool ok = file_read(input, CORPUS_MAX_INPUT, &bytes, &size, error) &&
            triage_input(&kept->workers, plan, bytes, size, &found, &result, error) &&
            findings_keep(kept, &found, error);
  replay_release(&result);
  finding_release(&found);
  return ok;
}

static bool can_replay(const finding *found) {
  return !has_subject(&found->subject) && iterhash_kernel_available(found->kernel);
}

static bool still_fails(replayer_pool *workers, const finding *found, bool *fails,
                        iterhash_error *error) {
  replayer *worker = replayer_for_build(workers, found->build, error);
  replay_plan plan = replay_plan_of(found, REPLAY_HANG_SECONDS);
  replay result = {0};
  bool ok = worker != NULL && replayer_run(worker, &plan, &result, error);
  *fails = result.failed;
  replay_release(&result);
  return ok;
}

static bool have_same_bytes(const char *one, const char *other) {
  AUTO_FREE uint8_t *first = NULL;
  AUTO_FREE uint8_t *second = NULL;
  size_t first_size = 0, second_size = 0;
  return file_read(one, FINDING_MAX_FILE_SIZE, &first, &first_size, NULL) &&
         file_read(other, FINDING_MAX_FILE_SIZE, &second, &second_size, NULL) &&
         first_size == second_size && memcmp(first, second, first_size) == 0;
}

/* A file of the same name there holds another case of the same cause, and stays. */
static bool move_to_part(const store *opened, const char *file, const char *part,
                         iterhash_error *error) {
  const char *name = path_name(file);
  AUTO_FREE char *stem =
      text_format("%s/%s/%.*s", opened->root, part, (int)(strlen(name) - strlen(".json")), name);
  AUTO_FREE char *same_name = text_format("%s.json", stem);
  AUTO_FREE char *unused = path_unused(stem, (const char *[]){".json", NULL});
  return rename(file, have_same_bytes(file, same_name) ? same_name : unused) == 0 ||
         SYSTEM_FAILURE(error, "move", file);
}

static bool review_file(findings *kept, const char *file, bool is_ours, iterhash_error *error) {
  finding found;
  if (!finding_read(file, &found, error)) return false;
  /* An unconfirmed finding always passed alone, so passing shows nothing. */
  bool fails = false, decides = can_replay(&found) && !found.unconfirmed;
  bool ok = !decides || still_fails(&kept->workers, &found, &fails, error);
  AUTO_FREE char *reopened = path_for(kept->opened, STORE_FINDINGS, &found);
  if (ok && decides && is_ours)
    ok = move_to_part(kept->opened, file, fails ? STORE_FINDINGS : STORE_FIXED, error);
  if (ok && fails && !is_ours && !path_exists(reopened))
    ok = finding_write(reopened, &found, error);
  finding_release(&found);
  return ok;
}

bool findings_review(findings *kept, iterhash_error *error) {
  text_list files = {0};
  bool ok = store_list(kept->opened->root, STORE_FINDINGS, &files, error) &&
            store_list(kept->opened->root, STORE_FIXED, &files, error);
  size_t ours = files.count;
  AUTO_FREE char *shipped = layout_find(LAYOUT_SHARE "corpus", NULL);
  ok = ok && (shipped == NULL || store_list(shipped, "regressions", &files, error));
  for (size_t i = 0; ok && i < files.count; i++) {
    progress_show("replaying earlier finding %zu of %zu", i + 1, files.count);
    ok = !path_exists(files.items[i]) || review_file(kept, files.items[i], i < ours, error);
  }
  progress_end();
  text_list_release(&files);
  return ok;
}

bool findings_promote(const char *file, const char *folder, char **path, iterhash_error *error) {
  finding found;
  if (!finding_read(file, &found, error)) return false;
  replayer_pool workers = {0};
  bool fails = false;
  bool ok = can_replay(&found) ? still_fails(&workers, &found, &fails, error)
                               : FAILURE(error, "%s needs another CPU, or comes from check", file);
  if (ok && fails) ok = FAILURE(error, "%s still fails: fix it first", file);
  /* An earlier regression with the same cause is another case, and stays. */
  *path = finding_unused_path(folder, &found);
  ok = ok && folder_create(folder, error) && finding_write(*path, &found, error);
  replayer_pool_release(&workers);
  finding_release(&found);
  return ok;
}
