#include "fuzz/running/engine/plot.h"

#include <stdlib.h>
#include <string.h>

/* NULL at the end of the line. */
static const char *next_cell(const char *cell) {
  cell += strcspn(cell, ",\n");
  return *cell == ',' ? cell + 1 + strspn(cell + 1, " ") : NULL;
}

uint64_t plot_latest(const char *plot, const char *column) {
  const char *end = strrchr(plot, '\n');
  const char *before_row = end == NULL ? NULL : memrchr(plot, '\n', (size_t)(end - plot));
  if (before_row == NULL) return 0;
  const char *name = plot + strspn(plot, "# "), *value = before_row + 1;
  for (; name != NULL && value != NULL; name = next_cell(name), value = next_cell(value))
    if (strcspn(name, ", \n") == strlen(column) && strncmp(name, column, strlen(column)) == 0)
      return strtoull(value, NULL, 10);
  return 0;
}
