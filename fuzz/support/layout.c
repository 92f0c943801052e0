#include "fuzz/support/layout.h"

#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

char *layout_find(const char *relative, iterhash_error *error) {
  char *root = realpath("/proc/self/exe", NULL);
  if (root == NULL) {
    (void)SYSTEM_FAILURE(error, "find this program through", "/proc/self/exe");
    return NULL;
  }
  for (uint32_t level = 0; level < 2; level++) {
    char *slash = strrchr(root, '/');
    if (slash != NULL) *slash = '\0';
  }
  char *path = path_join(root, relative);
  free(root);
  if (path_exists(path)) return path;
  (void)FAILURE(error, "the installation is incomplete: %s is missing", path);
  free(path);
  return NULL;
}
