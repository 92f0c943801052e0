#include "fuzz/check/saving/pieces_file.h"

#include <string.h>

#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define PIECES_LIMIT ((size_t)1 << 24)

char *path_beside_finding(const char *path, const char *ending) {
  return text_format("%.*s%s",
                     (int)(strlen(path) - (text_ends_with(path, ".json") ? strlen(".json") : 0)),
                     path, ending);
}

bool pieces_file_write(const char *path, const calling_source *source, finding *found,
                       iterhash_error *error) {
  if (source->text == NULL) return true;
  AUTO_FREE char *file =
      path_beside_finding(path, source->language == SOURCE_CXX ? ".pieces.cc" : ".pieces.c");
  text_replace(&found->subject.pieces, path_name(file));
  return file_write(file, source->text, strlen(source->text), true, error);
}

char *pieces_file_of(const char *path, const finding *found) {
  if (found->subject.pieces == NULL) return NULL;
  return text_format("%.*s%s", (int)(path_name(path) - path), path, found->subject.pieces);
}

bool pieces_file_read(const char *file, calling_source *source, iterhash_error *error) {
  uint8_t *text = NULL;
  size_t size = 0;
  if (!file_read(file, PIECES_LIMIT, &text, &size, error)) return false;
  *source = (calling_source){
      (char *)text, .language = source_kind_of(file) == SOURCE_CXX ? SOURCE_CXX : SOURCE_C};
  return true;
}
