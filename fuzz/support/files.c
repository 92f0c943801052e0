#include "fuzz/support/files.h"

#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/text/encoding.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

char *path_join(const char *folder, const char *name) {
  return text_format("%s%s%s", folder, text_ends_with(folder, "/") ? "" : "/", name);
}

const char *path_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash == NULL ? path : slash + 1;
}

bool path_exists(const char *path) {
  return access(path, F_OK) == 0;
}

bool path_is_folder(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool file_read(const char *path, size_t limit, uint8_t **bytes, size_t *size,
               iterhash_error *error) {
  return iterhash_read_file(path, limit, bytes, size, error) == ITERHASH_OK;
}

static bool write_all(int descriptor, const uint8_t *bytes, size_t size) {
  while (size > 0) {
    ssize_t written = write(descriptor, bytes, size);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) return false;
    bytes += written;
    size -= (size_t)written;
  }
  return true;
}

bool file_write(const char *path, const void *bytes, size_t size, bool durable,
                iterhash_error *error) {
  char *partial = text_format("%.*s.partial-%d", (int)(path_name(path) - path), path, getpid());
  unlink(partial);
  int descriptor = open(partial, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  bool ok =
      descriptor >= 0 && write_all(descriptor, bytes, size) && (!durable || fsync(descriptor) == 0);
  if (descriptor >= 0 && close(descriptor) != 0) ok = false;
  if (!ok || rename(partial, path) != 0) {
    ok = SYSTEM_FAILURE(error, "write", path);
    unlink(partial);
  }
  free(partial);
  return ok;
}

bool folder_create(const char *path, iterhash_error *error) {
  if (*path == '\0') return FAILURE(error, "the name of a folder cannot be empty");
  char *parent = text_copy(path);
  for (char *slash = strchr(parent + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    mkdir(parent, 0777);
    *slash = '/';
  }
  free(parent);
  if (mkdir(path, 0777) == 0 || (errno == EEXIST && path_is_folder(path))) return true;
  return SYSTEM_FAILURE(error, "create the folder", path);
}

char *folder_create_temporary(iterhash_error *error) {
  const char *root = getenv("TMPDIR");
  if (root == NULL || *root == '\0') root = "/tmp";
  char *path = path_join(root, "iterhash-XXXXXX");
  if (mkdtemp(path) != NULL) return path;
  (void)SYSTEM_FAILURE(error, "create a folder in", root);
  free(path);
  return NULL;
}

bool folder_list(const char *path, text_list *paths, iterhash_error *error) {
  DIR *folder = opendir(path);
  if (folder == NULL) return SYSTEM_FAILURE(error, "read the folder", path);
  text_list found = {0};
  const char *slash = text_ends_with(path, "/") ? "" : "/";
  for (const struct dirent *entry; (entry = readdir(folder)) != NULL;)
    if (entry->d_name[0] != '.') text_list_format(&found, "%s%s%s", path, slash, entry->d_name);
  closedir(folder);
  text_list_sort(&found);
  text_list_extend(paths, &found);
  text_list_release(&found);
  return true;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
  (void)status, (void)kind, (void)walk;
  remove(path);
  return 0;
}

void folder_remove(const char *path) {
  nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}
