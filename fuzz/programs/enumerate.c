/* usage: enumerate SEED FIRST [ROUTINE...]
 *
 * Runs the enumeration's cases from the number FIRST on, but for those of the routines named.
 * Before each it writes a byte, so that the size of its output shows how far it got, even after a
 * crash. It exits with 0 only if all pass. */
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/cases/case/execute.h"
#include "fuzz/cases/decode/enumeration.h"

enum { HANG_SECONDS = 10, KEPT_MEMORY = 1 << 30 };

static bool is_named(const char *name, char *const *names) {
  while (*names != NULL && strcmp(*names, name) != 0) names++;
  return *names != NULL;
}

static bool passes(const enumeration *cases, size_t number, char *const *left_out) {
  alarm(HANG_SECONDS);
  test_case tested;
  enumeration_case_at(cases, number, &tested);
  iterhash_routine_info routine = iterhash_routine_info_of(&tested.hash.params);
  uint32_t borrowers = 0;
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    borrowers |= (uint32_t)(routine.owners[kernel] != kernel) << kernel;
  bool passed = is_named(routine.name, left_out) || screen_hash_case(&tested.hash, borrowers);
  case_release(&tested);
  return passed;
}

int main(int argc, char **argv) {
  if (argc < 3) {
    fputs("this program is for `iterhash fuzz` to start\n", stderr);
    return 2;
  }
  /* Fresh pages for every long string would double the time. */
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, KEPT_MEMORY);
  enumeration cases = enumeration_new(strtoull(argv[1], NULL, 10));
  bool passed = true;
  for (size_t number = strtoull(argv[2], NULL, 10); passed && number < cases.case_count; number++)
    passed = write(STDOUT_FILENO, ".", 1) == 1 && passes(&cases, number, argv + 3);
  enumeration_release(&cases);
  return !passed;
}
