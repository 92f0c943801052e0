/* With PLANTED=decoder, decoding crashes on an input that holds a "!". */
#include <stdlib.h>
#include <string.h>

#include "fuzz/cases/targets/target.h"

__typeof__(target_decode) __real_target_decode, __wrap_target_decode;

void __wrap_target_decode(const fuzz_target *target, const uint8_t *data, size_t size,
                          test_case *decoded) {
  const char *active = getenv("PLANTED");
  if (active != NULL && strcmp(active, "decoder") == 0 && memchr(data, '!', size) != NULL) abort();
  __real_target_decode(target, data, size, decoded);
}
