#include "core/text/text.h"

#include <stdio.h>
#include <string.h>

void iterhash_vset_error(iterhash_error *error, iterhash_status status, const char *format,
                         va_list arguments) {
  if (error == NULL) return;
  char message[sizeof error->message] = {0};
  vsnprintf(message, sizeof message, format, arguments);
  for (char *at = message; *at != '\0'; at++)
    if ((unsigned char)*at < ' ' || *at == 0x7f) *at = '?';
  memcpy(error->message, message, sizeof message);
  error->status = status;
}

void iterhash_set_error(iterhash_error *error, iterhash_status status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  iterhash_vset_error(error, status, format, arguments);
  va_end(arguments);
}
