#include "fuzz/support/files.h"

#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <inttypes.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

#define PARTIAL_PREFIX ".partial-"
#define MARKED_BYTES 1024

char *path_join(const char *folder, const char *name) {
  return text_format("%s%s%s", folder, text_ends_with(folder, "/") ? "" : "/", name);
}

const char *path_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash == NULL ? path : slash + 1;
}

bool path_exists(const char *path) {
  struct stat status;
  return lstat(path, &status) == 0 ||
         (errno != ENOENT && errno != ENOTDIR && errno != ENAMETOOLONG);
}

char *path_unused(const char *stem, const char *const *endings) {
  for (uint32_t number = 1;; number++) {
    AUTO_FREE char *name = number == 1 ? text_copy(stem) : text_format("%s-%" PRIu32, stem, number);
    bool taken = false;
    for (size_t i = 0; endings[i] != NULL; i++) {
      AUTO_FREE char *path = text_format("%s%s", name, endings[i]);
      taken |= lstat(path, &(struct stat){0}) == 0;
    }
    if (!taken) return text_format("%s%s", name, endings[0]);
  }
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

static int create_partial(const char *path, char **partial) {
  for (uint32_t number = 0;; number++) {
    *partial = text_format("%.*s" PARTIAL_PREFIX "%d%" PRIu32, (int)(path_name(path) - path), path,
                           getpid(), number);
    int descriptor = open(*partial, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0 || errno != EEXIST) return descriptor;
    free(*partial);
  }
}

bool file_write(const char *path, const void *bytes, size_t size, bool durable,
                iterhash_error *error) {
  AUTO_FREE char *partial = NULL;
  int descriptor = create_partial(path, &partial);
  if (descriptor < 0) return SYSTEM_FAILURE(error, "write", path);
  bool ok = write_all(descriptor, bytes, size) && (!durable || fsync(descriptor) == 0);
  if (close(descriptor) == 0 && ok && rename(partial, path) == 0) return true;
  (void)SYSTEM_FAILURE(error, "write", path);
  unlink(partial);
  return false;
}

static bool opens_with_mark(const char *path, const char *mark, iterhash_error *error) {
  char opening[MARKED_BYTES];
  FILE *file = fopen(path, "rbe");
  if (file == NULL) return SYSTEM_FAILURE(error, "read", path);
  size_t size = fread(opening, 1, sizeof opening, file);
  fclose(file);
  return size == 0 || memmem(opening, size, mark, strlen(mark)) != NULL ||
         FAILURE(error,
                 "%s exists and is not an earlier output of this kind: remove it, or choose "
                 "another name",
                 path);
}

bool output_check(const char *path, const char *mark, iterhash_error *error) {
  struct stat status;
  if (stat(path, &status) != 0) {
    AUTO_FREE char *copy = text_copy(path);
    return (errno == ENOENT && access(dirname(copy), W_OK) == 0) ||
           SYSTEM_FAILURE(error, "write", path);
  }
  if (S_ISDIR(status.st_mode)) return FAILURE(error, "cannot write %s: it is a folder", path);
  return !S_ISREG(status.st_mode) || opens_with_mark(path, mark, error);
}

bool output_write(const char *path, const char *mark, const char *text, iterhash_error *error) {
  if (!output_check(path, mark, error)) return false;
  struct stat status;
  if (lstat(path, &status) != 0 || S_ISREG(status.st_mode))
    return file_write(path, text, strlen(text), true, error);
  /* A rename would put a file in place of the link, the pipe or the device. */
  int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  bool ok = (descriptor >= 0 && write_all(descriptor, (const uint8_t *)text, strlen(text))) ||
            SYSTEM_FAILURE(error, "write", path);
  if (descriptor >= 0) close(descriptor);
  return ok;
}

static bool create_one_folder(const char *path, iterhash_error *error) {
  if (mkdir(path, 0777) == 0) return true;
  int cause = errno;
  if (path_is_folder(path)) return true;
  errno = cause == EEXIST ? ENOTDIR : cause;
  return SYSTEM_FAILURE(error, "create the folder", path);
}

bool folder_create(const char *path, iterhash_error *error) {
  if (*path == '\0') return FAILURE(error, "the name of a folder cannot be empty");
  AUTO_FREE char *parent = text_copy(path);
  for (char *slash = strchr(parent + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    if (!create_one_folder(parent, error)) return false;
    *slash = '/';
  }
  return create_one_folder(path, error);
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

bool folder_list_if_there(const char *path, text_list *paths, iterhash_error *error) {
  return !path_exists(path) || folder_list(path, paths, error);
}

static int remove_if_partial(const char *path, const struct stat *status, int kind,
                             struct FTW *walk) {
  const char *name = path + walk->base;
  if (kind != FTW_F || !S_ISREG(status->st_mode) || !text_starts_with(name, PARTIAL_PREFIX))
    return 0;
  const char *number = name + strlen(PARTIAL_PREFIX);
  if (*number != '\0' && number[strspn(number, "0123456789")] == '\0') unlink(path);
  return 0;
}

void folder_sweep(const char *path) {
  nftw(path, remove_if_partial, 16, FTW_PHYS | FTW_MOUNT);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
  (void)status, (void)kind, (void)walk;
  remove(path);
  return 0;
}

void folder_remove(const char *path) {
  nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}
