/* A fuzz target with the fault that MOCK_FAULT names. It shows on inputs that start with "!!". */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/cases/case/tally.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void *volatile kept;
static volatile size_t past_the_end = 4;

static bool fault_is(const char *name) {
  const char *fault = getenv("MOCK_FAULT");
  return fault != NULL && strcmp(fault, name) == 0;
}

static void fail(void) {
  if (fault_is("crash")) {
    kept = malloc(4);
    ((volatile char *)kept)[past_the_end] = 1;
  }
  if (fault_is("overflow")) past_the_end = (size_t)(INT32_MAX + (int32_t)past_the_end);
  if (fault_is("memory")) kept = malloc((size_t)3 << 30);
  while (fault_is("hang")) sleep(1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  tally_note_input(data, size);
  tally_current()->executions++;
  if (fault_is("warm-up") && size == 4 && memcmp(data, "##SI", 4) == 0) abort();
  if (size > 1 && data[0] == '!') {
    kept = NULL;
    if (data[1] == '!') fail();
  }
  return 0;
}
