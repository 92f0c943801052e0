#include "fuzz/running/engine/descendants.h"

#include <signal.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

#define MAX_NUMBERS 64

/* Reads the first numbers of a one-line file under /proc, and returns how many there were. */
static size_t read_numbers(const char *path, uint64_t numbers[MAX_NUMBERS]) {
  FILE *file = fopen(path, "re");
  if (file == NULL) return 0;
  char line[MAX_NUMBERS * 24];
  size_t count = 0;
  for (char *at = fgets(line, sizeof line, file), *end; at != NULL && count < MAX_NUMBERS;
       at = end) {
    numbers[count] = strtoull(at, &end, 10);
    if (end == at) break;
    count++;
  }
  fclose(file);
  return count;
}

static size_t list_children(pid_t parent, uint64_t children[MAX_NUMBERS]) {
  AUTO_FREE char *path = text_format("/proc/%d/task/%d/children", parent, parent);
  return read_numbers(path, children);
}

void descendants_kill_all(void) {
  uint64_t children[MAX_NUMBERS];
  for (size_t count; (count = list_children(getpid(), children)) > 0;) {
    for (size_t i = 0; i < count; i++) kill((pid_t)children[i], SIGKILL);
    for (size_t i = 0; i < count; i++) waitpid((pid_t)children[i], NULL, 0);
  }
}

static uint64_t resident_mb(pid_t id) {
  AUTO_FREE char *path = text_format("/proc/%d/statm", id);
  uint64_t pages[MAX_NUMBERS];
  return read_numbers(path, pages) < 2 ? 0 : pages[1] * (uint64_t)sysconf(_SC_PAGESIZE) >> 20;
}

void descendants_abort_larger(pid_t ancestor, uint64_t limit_mb) {
  uint64_t children[MAX_NUMBERS];
  size_t count = list_children(ancestor, children);
  for (size_t i = 0; i < count; i++) {
    pid_t child = (pid_t)children[i];
    if (resident_mb(child) > limit_mb) kill(child, SIGABRT);
    descendants_abort_larger(child, limit_mb);
  }
}

void descendants_remove_shared_memory(pid_t creator) {
  struct shmid_ds segment;
  int last = shmctl(0, SHM_INFO, &segment);
  for (int index = 0; index <= last; index++) {
    int id = shmctl(index, SHM_STAT, &segment);
    if (id >= 0 && segment.shm_cpid == creator && segment.shm_nattch == 0 &&
        segment.shm_perm.__key == IPC_PRIVATE)
      shmctl(id, IPC_RMID, NULL);
  }
}
