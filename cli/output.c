/* Errors and JSON on their way out. */
#include <stdarg.h>

#include "cli/command.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/progress.h"

exit_status cli_fail(const char *format, ...) {
  text_builder builder;
  text_builder_open(&builder);
  va_list arguments;
  va_start(arguments, format);
  vfprintf(builder.stream, format, arguments);
  va_end(arguments);
  char *message = text_builder_take(&builder);
  char *printable = text_printable(message, true);
  progress_end();
  fflush(stdout);
  fprintf(stderr, "iterhash: %s\n", printable);
  free(printable);
  free(message);
  return EXIT_ERROR;
}

void cli_print_json(json_t *object) {
  if (object == NULL) out_of_memory();
  json_dumpf(object, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(10));
  putchar('\n');
  json_decref(object);
}
