#include "iterhash/iterhash.h"

const char *iterhash_status_text(iterhash_status status) {
  static const char *const texts[] = {
      [ITERHASH_OK] = "success",
      [ITERHASH_BAD_SPEC] = "invalid spec",
      [ITERHASH_OPEN_PARAMETER] = "a random parameter has no value",
      [ITERHASH_BAD_ARGUMENT] = "invalid argument",
      [ITERHASH_BAD_CHARACTER] = "a character is out of range",
      [ITERHASH_TOO_LONG] = "the string is longer than its key",
      [ITERHASH_DIVISION_BY_ZERO] = "division by zero",
      [ITERHASH_NO_KERNEL] = "the kernel is not available",
      [ITERHASH_NO_MEMORY] = "out of memory",
      [ITERHASH_SYSTEM] = "a system call failed",
  };
  return (size_t)status < sizeof texts / sizeof texts[0] ? texts[status] : "unknown status";
}
