#include "fuzz/check/subject/unit.h"

#include <unistd.h>

#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

static char *line_for(const char *path) {
  return text_format("#include \"%s\"\n", path);
}

bool unit_includes(const char *code, const char *source) {
  AUTO_FREE char *line = line_for(source);
  return strstr(code, line) != NULL;
}

/* A header in the user's folder goes by its whole path, and any other is for the compiler to find.
 */
static bool add_header(const subject_recipe *recipe, const char *typed, text_list *paths,
                       iterhash_error *error) {
  size_t size = strlen(typed);
  bool wrapped = size > 2 && ((typed[0] == '<' && typed[size - 1] == '>') ||
                              (typed[0] == '"' && typed[size - 1] == '"'));
  AUTO_FREE char *name = text_format("%.*s", (int)size - 2 * wrapped, typed + wrapped);
  AUTO_FREE char *here = name[0] == '/' ? text_copy(name) : path_join(recipe->folder, name);
  text_list_add(paths, typed[0] != '<' && access(here, R_OK) == 0 ? here : name);
  return (size != 0 && strpbrk(paths->items[paths->count - 1], "\"\n\r") == NULL) ||
         FAILURE(error, "'%s' cannot be the name of a header", typed);
}

static void add_in_language(unit_list *units, const char *includes, source_kind language) {
  for (size_t i = 0; i < units->count; i++)
    if (units->items[i].language == language && strcmp(units->items[i].includes, includes) == 0)
      return;
  units->items = reallocate(units->items, units->count + 1, sizeof *units->items);
  units->items[units->count++] = (unit){text_copy(includes), language};
}

/* A file that ends in .h may be in either language. The likelier one comes first. */
static void add_unit(unit_list *units, const text_list *sources, const text_list *headers,
                     bool has_cxx) {
  text_list paths = {0};
  text_list_extend(&paths, sources);
  text_list_extend(&paths, headers);
  text_builder builder;
  text_builder_open(&builder);
  bool is_c = false, is_cxx = false;
  for (size_t i = 0; i < paths.count; i++) {
    AUTO_FREE char *line = line_for(paths.items[i]);
    fputs(line, builder.stream);
    is_c |= text_ends_with(paths.items[i], ".c");
    is_cxx |= source_kind_of(paths.items[i]) == SOURCE_CXX;
  }
  AUTO_FREE char *includes = text_builder_take(&builder);
  add_in_language(units, includes, is_cxx || (has_cxx && !is_c) ? SOURCE_CXX : SOURCE_C);
  if (!is_cxx && (has_cxx || (!is_c && paths.count != 0)))
    add_in_language(units, includes, has_cxx && !is_c ? SOURCE_C : SOURCE_CXX);
  text_list_release(&paths);
}

bool units_list(const subject_recipe *recipe, const text_list *headers, unit_list *units,
                iterhash_error *error) {
  text_list named = {0}, all = {0}, only_headers = {0};
  bool ok = true, has_cxx = false;
  *units = (unit_list){0};
  for (size_t i = 0; ok && i < headers->count; i++)
    ok = add_header(recipe, headers->items[i], &named, error);
  for (size_t i = 0; i < recipe->sources.count; i++) {
    const char *source = recipe->sources.items[i];
    has_cxx |= source_kind_of(source) == SOURCE_CXX;
    if (source_kind_of(source) == SOURCE_OBJECT || strpbrk(source, "\"\n\r") != NULL) continue;
    text_list_add(&all, source);
    if (source_is_header(source)) text_list_add(&only_headers, source);
  }
  if (named.count + only_headers.count != 0 || all.count == 0)
    add_unit(units, &only_headers, &named, has_cxx);
  for (size_t i = 0; i < all.count; i++)
    add_unit(units, &(text_list){all.items + i, 1}, &named, has_cxx);
  if (all.count != 0) add_unit(units, &all, &named, has_cxx);
  text_list_release(&named);
  text_list_release(&all);
  text_list_release(&only_headers);
  return ok;
}

void units_release(unit_list *units) {
  for (size_t i = 0; i < units->count; i++) free(units->items[i].includes);
  free(units->items);
  *units = (unit_list){0};
}

char *unit_write(const compiler *clang, const char *stem, source_kind language, const char *code,
                 iterhash_error *error) {
  char *path = text_format("%s/%s.%s", clang->scratch, stem, language == SOURCE_CXX ? "cc" : "c");
  if (file_write(path, code, strlen(code), false, error)) return path;
  free(path);
  return NULL;
}
