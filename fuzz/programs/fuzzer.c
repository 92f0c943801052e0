/* The entry points that both engines call. */
#include <stdio.h>
#include <stdlib.h>

#include "fuzz/cases/case/tally.h"
#include "fuzz/programs/all_targets.h"
#include "fuzz/support/files.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const fuzz_target *target;

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  (void)argc;
  const char *name = getenv(TARGET_VARIABLE);
  iterhash_error error;
  target = target_find(&all_targets, name != NULL ? name : path_name((*argv)[0]), &error);
  if (target != NULL) return 0;
  fprintf(stderr, "iterhash: %s (set " TARGET_VARIABLE ")\n", error.message);
  exit(2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  tally_note_input(data, size);
  tally_current()->executions++;
  test_case decoded;
  verdict failure;
  target_decode(target, data, size, &decoded);
  if (!target_run_case(&all_targets, &decoded, &failure)) {
    fprintf(stderr, "iterhash: mismatch: %s: %s\n", failure.cause, failure.detail);
    abort();
  }
  case_release(&decoded);
  return 0;
}
