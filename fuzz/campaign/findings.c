#include "fuzz/campaign/findings.h"

#include <unistd.h>

#include "fuzz/campaign/corpus.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/layout.h"
#include "fuzz/support/memory.h"

static char *path_for(const char *folder, const finding *found) {
  AUTO_FREE char *name = finding_name(found);
  return text_format("%s/%s.json", folder, name);
}

bool findings_record(const store *opened, const triage_plan *plan, const char *input,
                     double seconds, bool *is_new, iterhash_error *error) {
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  finding found = {0};
  bool ok = file_read(input, CORPUS_MAX_INPUT, &bytes, &size, error) &&
            triage_input(plan, bytes, size, &found, error);
  AUTO_FREE char *folder = store_path(opened, STORE_FINDINGS);
  AUTO_FREE char *path = ok ? path_for(folder, &found) : NULL;
  *is_new = ok && !path_exists(path);
  if (*is_new)
    ok = finding_write(path, &found, error) && triage_minimize(&found, seconds, error) &&
         finding_write(path, &found, error);
  finding_release(&found);
  return ok;
}

static bool can_replay(const finding *found) {
  return found->subject.sources.count == 0 && iterhash_kernel_available(found->kernel);
}

/* `workers` holds the one without MSan and the one with, each started when it is first needed. */
static bool still_fails(replayer *workers[2], const finding *found, bool *fails,
                        iterhash_error *error) {
  replayer **worker = &workers[found->msan];
  if (*worker == NULL) *worker = replayer_for_targets(found->msan, error);
  replay_plan plan = replay_plan_of(found, REPLAY_HANG_SECONDS);
  replay result = {0};
  bool ok = *worker != NULL && replayer_run(*worker, &plan, &result, error);
  *fails = result.failed;
  replay_release(&result);
  return ok;
}

static bool review_file(const store *opened, const char *file, bool is_ours, replayer *workers[2],
                        iterhash_error *error) {
  finding found;
  if (!finding_read(file, &found, error)) return false;
  /* An unconfirmed finding always passed alone, so passing shows nothing. */
  bool fails = false, decides = can_replay(&found) && !found.unconfirmed;
  bool ok = !decides || still_fails(workers, &found, &fails, error);
  AUTO_FREE char *place =
      text_format("%s/%s/%s", opened->root, fails ? STORE_FINDINGS : STORE_FIXED, path_name(file));
  if (ok && decides && is_ours && rename(file, place) != 0)
    ok = SYSTEM_FAILURE(error, "move", file);
  if (ok && fails && !is_ours) ok = finding_write(place, &found, error);
  finding_release(&found);
  return ok;
}

bool findings_review(const store *opened, iterhash_error *error) {
  text_list files = {0};
  store_list(opened->root, STORE_FINDINGS, &files);
  store_list(opened->root, STORE_FIXED, &files);
  size_t ours = files.count;
  AUTO_FREE char *regressions = layout_find(LAYOUT_SHARE "corpus/regressions", NULL);
  if (regressions != NULL) folder_list(regressions, &files, NULL);
  replayer *workers[2] = {NULL, NULL};
  bool ok = true;
  for (size_t i = 0; ok && i < files.count; i++)
    if (text_ends_with(files.items[i], ".json"))
      ok = review_file(opened, files.items[i], i < ours, workers, error);
  replayer_free(workers[0]);
  replayer_free(workers[1]);
  text_list_release(&files);
  return ok;
}

bool findings_promote(const char *file, const char *folder, char **path, iterhash_error *error) {
  finding found;
  if (!finding_read(file, &found, error)) return false;
  replayer *workers[2] = {NULL, NULL};
  bool fails = false;
  bool ok = can_replay(&found) ? still_fails(workers, &found, &fails, error)
                               : FAILURE(error, "%s needs another CPU, or comes from check", file);
  if (ok && fails) ok = FAILURE(error, "%s still fails: fix it first", file);
  *path = path_for(folder, &found);
  /* An earlier regression with the same cause is another case, and stays. */
  for (uint32_t number = 2; ok && path_exists(*path); number++) {
    AUTO_FREE char *name = finding_name(&found);
    free(*path);
    *path = text_format("%s/%s-%u.json", folder, name, number);
  }
  ok = ok && folder_create(folder, error) && finding_write(*path, &found, error);
  replayer_free(workers[0]);
  replayer_free(workers[1]);
  finding_release(&found);
  return ok;
}
