#include "fuzz/cases/case/verdict.h"

#include <stdarg.h>
#include <stdio.h>

bool verdict_fail(verdict *failure, const char *cause, const char *format, ...) {
  /* Through a copy, so that the arguments may point into the verdict itself. */
  verdict filled = {0};
  snprintf(filled.cause, sizeof filled.cause, "%s", cause);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(filled.detail, sizeof filled.detail, format, arguments);
  va_end(arguments);
  *failure = filled;
  return false;
}
