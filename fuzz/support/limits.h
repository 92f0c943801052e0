/* Limits, set by `ulimit` or by a sandbox, under which a tool would fail without saying why. Each
 * function raises a soft limit that is in the way, and fails on a hard one. */
#ifndef FUZZ_SUPPORT_LIMITS_H
#define FUZZ_SUPPORT_LIMITS_H

#include <stdbool.h>
#include <stdint.h>

#include "iterhash/error.h"

bool limits_allow_sanitizers(iterhash_error *error);
bool limits_allow_descriptors(const char *tool, uint32_t needed, iterhash_error *error);

#endif
