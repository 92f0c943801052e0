#include "fuzz/campaign/store.h"

#include <fcntl.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#include "fuzz/attacks/collision/collision.h"
#include "fuzz/campaign/corpus.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

#define MARKER "campaign.json"

static const char *const parts[] = {STORE_CORPUS,     STORE_FINDINGS, STORE_FIXED,
                                    STORE_COLLISIONS, STORE_HISTORY,  STORE_WORK};

char *store_path(const store *opened, const char *part) {
  return path_join(opened->root, part);
}

void store_list(const char *root, const char *part, text_list *paths) {
  AUTO_FREE char *folder = path_join(root, part);
  folder_list(folder, paths, NULL);
}

bool store_exists(const char *path) {
  AUTO_FREE char *marker = path_join(path, MARKER);
  return path_exists(marker);
}

bool store_check(const char *path, iterhash_error *error) {
  if (!store_exists(path)) return FAILURE(error, "%s is not a campaign: it has no " MARKER, path);
  AUTO_FREE char *marker = path_join(path, MARKER);
  json_t *document = json_read(marker, STORE_MAX_DOCUMENT, error);
  if (document == NULL) return false;
  bool ok = json_check_document(document, STORE_FORMAT, STORE_VERSION, error);
  json_decref(document);
  return ok || FAILURE(error, "%s: %s", marker, error->message);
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

static bool mark_as_new(const store *opened, iterhash_error *error) {
  text_list entries = {0};
  bool ok = folder_list(opened->root, &entries, error);
  if (ok && entries.count != 0)
    ok = FAILURE(error, "%s is neither empty nor a campaign's folder", opened->root);
  text_list_release(&entries);
  AUTO_FREE char *marker = store_path(opened, MARKER);
  json_t *document = json_new_document(STORE_FORMAT, STORE_VERSION);
  ok = ok && json_write(marker, document, error);
  json_decref(document);
  return ok;
}

static bool take_over(store *opened, iterhash_error *error) {
  opened->lock = open(opened->root, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (opened->lock < 0) return SYSTEM_FAILURE(error, "open", opened->root);
  if (flock(opened->lock, LOCK_EX | LOCK_NB) != 0)
    return errno == EWOULDBLOCK
               ? FAILURE(error, "%s is in use: another campaign is running there", opened->root)
               : SYSTEM_FAILURE(error, "lock", opened->root);
  if (!(store_exists(opened->root) ? store_check(opened->root, error) : mark_as_new(opened, error)))
    return false;
  AUTO_FREE char *work = store_path(opened, STORE_WORK);
  folder_remove(work);
  for (size_t i = 0; i < COUNT_OF(parts); i++) {
    AUTO_FREE char *part = store_path(opened, parts[i]);
    if (!folder_create(part, error)) return false;
  }
  return true;
}

bool store_open(const char *path, store *opened, iterhash_error *error) {
  AUTO_FREE char *chosen = path != NULL ? text_copy(path) : new_default_folder();
  *opened = (store){.lock = -1};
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

static bool merge_collision(const char *source, const char *copy, iterhash_error *error) {
  collision known;
  if (!collision_read(source, &known, error)) return false;
  bool ok = collision_keep_best(copy, &known, error);
  collision_release(&known);
  return ok;
}

static bool merge_file(const char *part, const char *source, const char *copy,
                       iterhash_error *error) {
  if (strcmp(part, STORE_COLLISIONS) == 0) return merge_collision(source, copy, error);
  /* A record of history grows while its run lasts, so the source's may be the later one. */
  if (path_exists(copy) && strcmp(part, STORE_HISTORY) != 0) return true;
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  return file_read(source, SIZE_MAX / 2, &bytes, &size, error) &&
         file_write(copy, bytes, size, true, error);
}

bool store_merge(const store *into, const char *source, iterhash_error *error) {
  static const char *const copied[] = {STORE_HISTORY, STORE_FINDINGS, STORE_FIXED,
                                       STORE_COLLISIONS};
  bool ok = store_check(source, error);
  for (size_t i = 0; ok && i < COUNT_OF(copied); i++) {
    text_list files = {0};
    store_list(source, copied[i], &files);
    for (size_t j = 0; ok && j < files.count; j++) {
      AUTO_FREE char *copy =
          text_format("%s/%s/%s", into->root, copied[i], path_name(files.items[j]));
      ok = merge_file(copied[i], files.items[j], copy, error);
    }
    text_list_release(&files);
  }
  corpus_change change = {0};
  return ok && corpus_merge(source, into->root, &change, error);
}
