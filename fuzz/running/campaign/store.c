#include "fuzz/running/campaign/store.h"

#include <fcntl.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

#define MARKER "campaign.json"

static const char *const parts[] = {STORE_CORPUS,     STORE_FINDINGS, STORE_FIXED,
                                    STORE_COLLISIONS, STORE_HISTORY,  STORE_WORK};

static char *store_path(const store *opened, const char *part) {
  return path_join(opened->root, part);
}

bool store_list(const char *root, const char *part, text_list *paths, iterhash_error *error) {
  AUTO_FREE char *folder = path_join(root, part);
  text_list entries = {0};
  bool ok = folder_list_if_there(folder, &entries, error);
  for (size_t i = 0; i < entries.count; i++)
    if (text_ends_with(entries.items[i], ".json")) text_list_add(paths, entries.items[i]);
  text_list_release(&entries);
  return ok;
}

bool store_exists(const char *path) {
  AUTO_FREE char *marker = path_join(path, MARKER);
  return path_exists(marker);
}

static bool read_marker(json_file *file, void *merged, iterhash_error *error) {
  const json_t *flag = NULL;
  bool ok = json_check_document(file, STORE_FORMAT, STORE_VERSION, error) &&
            json_get(file, file->root, "merged", JSON_TRUE, false, &flag, error);
  *(bool *)merged = json_is_true(flag);
  return ok || json_blame(file, error, error);
}

static bool check_marker(const char *path, bool *merged, iterhash_error *error) {
  if (!path_exists(path)) return SYSTEM_FAILURE(error, "open", path);
  if (!store_exists(path)) return FAILURE(error, "%s is not a campaign: it has no " MARKER, path);
  AUTO_FREE char *marker = path_join(path, MARKER);
  return json_file_read(marker, STORE_MAX_DOCUMENT, read_marker, merged, error);
}

bool store_check(const char *path, iterhash_error *error) {
  return check_marker(path, &(bool){false}, error);
}

static char *new_default_folder(void) {
  const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
  char stamp[32];
  time_t now = time(NULL);
  strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", gmtime(&now));
  if (state != NULL && *state == '/')
    return text_format("%s/iterhash/%s-%d", state, stamp, getpid());
  if (home != NULL && access(home, W_OK) == 0)
    return text_format("%s/.local/state/iterhash/%s-%d", home, stamp, getpid());
  return text_format("/tmp/iterhash-%s-%d", stamp, getpid());
}

static bool write_marker(const store *opened, iterhash_error *error) {
  AUTO_FREE char *marker = store_path(opened, MARKER);
  json_t *document = json_new_document(STORE_FORMAT, STORE_VERSION);
  if (opened->merged) json_object_set_new(document, "merged", json_true());
  bool ok = json_write(marker, document, error);
  json_decref(document);
  return ok;
}

/* Hidden files, such as a repository's, may stay, unless one has the name of the work folder. */
static bool mark_as_new(const store *opened, iterhash_error *error) {
  AUTO_FREE char *work = store_path(opened, STORE_WORK);
  text_list entries = {0};
  bool ok = folder_list(opened->root, &entries, error);
  if (ok && (entries.count != 0 || path_exists(work)))
    ok = FAILURE(error, "%s is neither empty nor a campaign's folder", opened->root);
  text_list_release(&entries);
  return ok && write_marker(opened, error);
}

static bool take_over(store *opened, iterhash_error *error) {
  opened->lock = open(opened->root, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (opened->lock < 0) return SYSTEM_FAILURE(error, "open", opened->root);
  if (flock(opened->lock, LOCK_EX | LOCK_NB) != 0)
    return errno == EWOULDBLOCK
               ? FAILURE(error, "%s is in use: another campaign is running there", opened->root)
               : SYSTEM_FAILURE(error, "lock", opened->root);
  if (!(store_exists(opened->root) ? check_marker(opened->root, &opened->merged, error)
                                   : mark_as_new(opened, error)))
    return false;
  AUTO_FREE char *work = store_path(opened, STORE_WORK);
  folder_remove(work);
  folder_sweep(opened->root);
  for (size_t i = 0; i < COUNT_OF(parts); i++) {
    AUTO_FREE char *part = store_path(opened, parts[i]);
    if (!folder_create(part, error)) return false;
  }
  return true;
}

bool store_open(const char *path, const target_set *targets, store *opened, iterhash_error *error) {
  AUTO_FREE char *chosen = path != NULL ? text_copy(path) : new_default_folder();
  *opened = (store){.targets = targets, .lock = -1};
  if (!folder_create(chosen, error)) return false;
  opened->root = realpath(chosen, NULL);
  if (opened->root == NULL) return SYSTEM_FAILURE(error, "find", chosen);
  if (take_over(opened, error)) return true;
  if (opened->lock >= 0) close(opened->lock);
  free(opened->root);
  return false;
}

void store_close(store *opened) {
  AUTO_FREE char *work = store_path(opened, STORE_WORK);
  folder_remove(work);
  close(opened->lock);
  free(opened->root);
}

bool store_mark_merged(store *opened, iterhash_error *error) {
  opened->merged = true;
  return write_marker(opened, error);
}
