#include "fuzz/check/subject/source.h"

#include "fuzz/check/subject/adapter.h"
#include "fuzz/check/subject/make.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

static bool assemble(const unit *host, const char *code, calling_source *made,
                     iterhash_error *error) {
  text_builder builder;
  text_builder_open(&builder);
  fputs("/* How `iterhash check` calls the code under test. */\n\n", builder.stream);
  bool ok = print_installed_source(builder.stream, "fuzz/check/calling/arguments.h", error);
  fprintf(builder.stream, "\n%s\n%s", host->includes, code);
  free(made->text);
  made->text = text_builder_take(&builder);
  made->language = host->language;
  return ok;
}

static size_t count_errors(const char *output) {
  /* A header that is not there ends the list early, and says that the language is the wrong one. */
  size_t count = strstr(output, "fatal error:") != NULL ? 1000 : 0;
  for (const char *at = output; (at = strstr(at, "error:")) != NULL; at++) count++;
  return count;
}

/* Takes the first unit with which the pieces compile. Failing that, it shows the nearest miss. */
static bool choose_unit(compiler *clang, const unit_list *units, const char *code,
                        calling_source *made, iterhash_error *error) {
  AUTO_FREE char *nearest = NULL;
  for (size_t i = 0; i < units->count; i++) {
    if (!assemble(&units->items[i], code, made, error)) return false;
    if (units->count == 1) return true;
    AUTO_FREE char *file = unit_write(clang, PIECES_STEM, made->language, made->text, error);
    if (file == NULL) return false;
    text_list arguments = {0};
    ADD_WORDS(&arguments, "-fsyntax-only", RENAMED_ENTRY_POINTS);
    add_user_flags(&clang->clang_flags, made->language, &arguments);
    text_list_add(&arguments, file);
    if (compiler_run(clang, &arguments, NULL, "compile error", error)) return true;
    if (nearest == NULL || count_errors(clang->output) < count_errors(nearest))
      text_replace(&nearest, clang->output);
  }
  text_replace(&clang->output, nearest);
  return false;
}

static bool make_for_symbol(compiler *clang, const unit_list *units, piece_set pieces,
                            bool knows_spec, check_task *task, calling_source *made,
                            iterhash_error *error) {
  const char *symbol = clang->recipe->symbol;
  adapter fitted;
  if (!declaration_find(clang, units, &fitted.function, error) ||
      !adapter_fit(&fitted, clang->recipe, knows_spec, task, error))
    return false;
  bool is_alone = pieces_routes(&pieces) == 0 && pieces.code[PIECE_SETUP] == NULL &&
                  pieces.code[PIECE_DECLARE] == NULL;
  if (task->width == 0) task->width = 64;
  pieces.code[PIECE_CALL] = made->call = adapter_call(&fitted, symbol, task);
  task->routes = pieces_routes(&pieces);
  AUTO_FREE char *code = pieces_code(&pieces, task);
  if (is_alone && fitted.function.links_as_c) {
    AUTO_FREE char *prototype = adapter_prototype(&fitted, symbol);
    made->by_prototype =
        text_format("#ifdef __cplusplus\nextern \"C\"\n#endif\n%s\n\n%s", prototype, code);
  }
  size_t first = fitted.function.unit;
  return choose_unit(clang, &(unit_list){units->items + first, is_alone ? 1 : units->count - first},
                     code, made, error);
}

bool calling_source_make(compiler *clang, const piece_set *pieces, bool knows_spec,
                         check_task *task, calling_source *made, iterhash_error *error) {
  unit_list units;
  bool ok = units_list(clang->recipe, &pieces->headers, &units, error);
  if (ok && clang->recipe->symbol != NULL) {
    ok = make_for_symbol(clang, &units, *pieces, knows_spec, task, made, error);
  } else if (ok) {
    if (task->width == 0) task->width = task->kind == CASE_HASH ? 8 : 64;
    task->routes = pieces_routes(pieces);
    AUTO_FREE char *code = pieces_code(pieces, task);
    ok = choose_unit(clang, &units, code, made, error);
  }
  units_release(&units);
  return ok;
}

void calling_source_release(calling_source *released) {
  free(released->text);
  free(released->call);
  free(released->by_prototype);
  *released = (calling_source){0};
}
