/* hunt-search alone, for either engine. */
#include <stdlib.h>

#include "fuzz/cases/case/tally.h"
#include "fuzz/paper/hunts/hunts.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  tally_current()->executions++;
  if (!hunt_search(data, size, &(verdict){0})) abort();
  return 0;
}
