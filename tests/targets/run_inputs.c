/* Runs each target on its folder of a corpus, without an engine, to measure its coverage. */
#include <stdio.h>

#include "fuzz/programs/all_targets.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

static bool run_file(const fuzz_target *target, const char *path) {
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  iterhash_error error;
  if (!file_read(path, target->max_input, &bytes, &size, &error)) {
    fprintf(stderr, "%s\n", error.message);
    return false;
  }
  test_case decoded;
  verdict failure;
  target_decode(target, bytes, size, &decoded);
  bool passed = target_run_case(&all_targets, &decoded, &failure);
  if (!passed) fprintf(stderr, "%s: %s: %s\n", path, failure.cause, failure.detail);
  case_release(&decoded);
  return passed;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  bool passed = true;
  for (size_t i = 0; i < all_targets.count; i++) {
    AUTO_FREE char *folder = path_join(argv[1], all_targets.items[i].name);
    text_list files = {0};
    passed &= folder_list(folder, &files, NULL);
    for (size_t j = 0; j < files.count; j++)
      passed &= run_file(&all_targets.items[i], files.items[j]);
    text_list_release(&files);
  }
  return passed ? 0 : 1;
}
