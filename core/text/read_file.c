#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "core/text/text.h"

/* Reads until the end, or one byte past `limit`. Returns 0 or an errno. */
static int read_stream(FILE *file, size_t limit, uint8_t **bytes, size_t *size) {
  struct stat about;
  if (fstat(fileno(file), &about) == 0 && (uint64_t)about.st_size > limit) return EFBIG;
  for (size_t capacity = 4096;; capacity *= 2) {
    if (capacity > limit) capacity = limit + 1;
    uint8_t *grown = realloc(*bytes, capacity + 1);
    if (grown == NULL) return ENOMEM;
    *bytes = grown;
    *size += fread(grown + *size, 1, capacity - *size, file);
    grown[*size] = '\0';
    if (ferror(file)) return errno;
    if (*size > limit) return EFBIG;
    if (feof(file)) return 0;
  }
}

iterhash_status iterhash_read_file(const char *path, size_t limit, uint8_t **bytes, size_t *size,
                                   iterhash_error *error) {
  *bytes = NULL;
  *size = 0;
  FILE *file = fopen(path, "rbe");
  if (file == NULL)
    return ITERHASH_FAIL(error, ITERHASH_SYSTEM, "cannot read %s: %s", path, strerror(errno));
  int cause = read_stream(file, limit, bytes, size);
  fclose(file);
  if (cause == 0) return ITERHASH_OK;
  free(*bytes);
  *bytes = NULL;
  if (cause == EFBIG)
    return ITERHASH_FAIL(error, ITERHASH_SYSTEM, "%s is too large: the limit is %zu bytes", path,
                         limit);
  return ITERHASH_FAIL(error, ITERHASH_SYSTEM, "cannot read %s: %s", path, strerror(cause));
}
