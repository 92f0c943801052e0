/* Above the core, a function that can fail returns false and says why in an iterhash_error. */
#ifndef FUZZ_SUPPORT_FAILURE_H
#define FUZZ_SUPPORT_FAILURE_H

#include <errno.h>
#include <stdbool.h>
#include <string.h>

#include "core/text/text.h"

/* Sets the message and is false. To add context, pass `error->message` as an argument. */
#define FAILURE(error, ...) (iterhash_set_error(error, ITERHASH_BAD_ARGUMENT, __VA_ARGS__), false)

/* The same for a system call: "cannot VERB PATH: what errno says". */
#define SYSTEM_FAILURE(error, verb, path)                                                          \
  (iterhash_set_error(error, ITERHASH_SYSTEM, "cannot %s %s: %s", verb, path, strerror(errno)),    \
   false)

#endif
