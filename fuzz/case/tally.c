#include "fuzz/case/tally.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static tally *map_shared_counts(const char *path) {
  int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (file < 0) return NULL;
  /* Real blocks, not a hole: on a full disk a store into a hole would be a SIGBUS. */
  void *counts = posix_fallocate(file, 0, sizeof(tally)) == 0
                     ? mmap(NULL, sizeof(tally), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
                     : MAP_FAILED;
  close(file);
  return counts == MAP_FAILED ? NULL : counts;
}

tally *tally_current(void) {
  static tally private_counts;
  static tally *current;
  if (current != NULL) return current;
  const char *path = getenv(TALLY_VARIABLE);
  if (path != NULL) current = map_shared_counts(path);
  if (current == NULL) current = &private_counts;
  return current;
}

void tally_read(const char *path, tally *counts) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0 || read(file, counts, sizeof *counts) != (ssize_t)sizeof *counts)
    *counts = (tally){0};
  if (file >= 0) close(file);
}
