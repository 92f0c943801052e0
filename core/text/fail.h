/* Fills in an iterhash_error. */
#ifndef CORE_TEXT_FAIL_H
#define CORE_TEXT_FAIL_H

#include <stdarg.h>

#include "iterhash/error.h"

/* Each accepts a NULL error. Arguments may point into the error's own message, and control
 * characters become '?', so that a user's text cannot drive a terminal. */
__attribute__((format(printf, 3, 0))) void iterhash_vset_error(iterhash_error *error,
                                                               iterhash_status status,
                                                               const char *format,
                                                               va_list arguments);
__attribute__((format(printf, 3, 4))) void
iterhash_set_error(iterhash_error *error, iterhash_status status, const char *format, ...);

/* Evaluates to `status`; a macro, so that static analysis sees which status that is. */
#define ITERHASH_FAIL(error, status, ...)                                                          \
  (iterhash_set_error(error, status, __VA_ARGS__), (iterhash_status)(status))

#endif
