#include "fuzz/cases/case/tally.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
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

void tally_note_input(const uint8_t *data, size_t size) {
  tally_current()->warming_up =
      size == strlen(WARM_UP_INPUT) && memcmp(data, WARM_UP_INPUT, size) == 0;
}

void tally_read(const char *path, tally *counts) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  tally read_now;
  if (file >= 0 && read(file, &read_now, sizeof read_now) == (ssize_t)sizeof read_now)
    *counts = read_now;
  if (file >= 0) close(file);
}

void tally_add(tally *sum, const tally *earlier, const tally *later) {
  sum->executions += later->executions - earlier->executions;
  for (size_t kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    for (size_t i = 0; i < ITERHASH_FAMILY_COUNT; i++)
      sum->hashes[i][kernel] += later->hashes[i][kernel] - earlier->hashes[i][kernel];
    for (size_t i = 0; i < ITERHASH_OP_COUNT; i++)
      sum->operations[i][kernel] += later->operations[i][kernel] - earlier->operations[i][kernel];
  }
}
