#include "fuzz/check/subject/compiler.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/process.h"

#define COMPILE_SECONDS 600
#define OUTPUT_LIMIT ((size_t)1 << 24)

static bool ends_with_any(const char *path, const char *const *endings) {
  for (; *endings != NULL; endings++)
    if (text_ends_with(path, *endings)) return true;
  return false;
}

#define ENDS_WITH_ANY(path, ...) ends_with_any(path, (const char *const[]){__VA_ARGS__, NULL})

source_kind source_kind_of(const char *path) {
  if (ENDS_WITH_ANY(path, ".c", ".h")) return SOURCE_C;
  if (ENDS_WITH_ANY(path, ".cc", ".cpp", ".cxx", ".c++", ".C", ".hh", ".hpp", ".hxx"))
    return SOURCE_CXX;
  return ENDS_WITH_ANY(path, ".o", ".a", ".so", ".s", ".S") ? SOURCE_OBJECT : SOURCE_UNKNOWN;
}

bool source_is_header(const char *path) {
  return ENDS_WITH_ANY(path, ".h", ".hh", ".hpp", ".hxx");
}

void add_words(text_list *list, const char *const *words) {
  for (; *words != NULL; words++) text_list_add(list, *words);
}

bool compiler_open(compiler *clang, const subject_recipe *recipe, iterhash_error *error) {
  *clang = (compiler){.recipe = recipe};
  AUTO_FREE char *found = process_find_program("clang");
  if (found == NULL) found = process_find_program("clang-14");
  if (found == NULL) return FAILURE(error, "clang is not in PATH: install the package clang");
  AUTO_FREE char *scratch = folder_create_temporary(error);
  if (scratch == NULL) return false;
  /* Absolute, since the compiler runs in the subject's folder. */
  clang->scratch = realpath(scratch, NULL);
  clang->program = found[0] == '/' ? text_copy(found) : realpath(found, NULL);
  return (clang->scratch != NULL && clang->program != NULL) || SYSTEM_FAILURE(error, "find", found);
}

void compiler_close(compiler *clang) {
  if (clang->scratch != NULL) folder_remove(clang->scratch);
  free(clang->scratch);
  free(clang->program);
  free(clang->output);
  *clang = (compiler){0};
}

char *compiler_path(const compiler *clang, const char *name) {
  return path_join(clang->scratch, name);
}

void compiler_add_user_flags(const compiler *clang, source_kind kind, text_list *arguments) {
  const text_list *flags = &clang->recipe->flags;
  bool forces_language = false;
  for (size_t i = 0; i < flags->count; i++)
    forces_language |= text_starts_with(flags->items[i], "-x");
  if (kind == SOURCE_CXX) text_list_add(arguments, "-std=gnu++17"); /* as other compilers have it */
  for (size_t i = 0; i < flags->count; i++) {
    const char *flag = flags->items[i];
    /* One list of flags serves both languages, and each refuses the other's standard. */
    bool other_standard = text_starts_with(flag, "-std=") && !forces_language &&
                          kind != (strstr(flag, "++") != NULL ? SOURCE_CXX : SOURCE_C);
    if (!other_standard) text_list_add(arguments, flag);
  }
}

bool compiler_run(compiler *clang, text_list *arguments, const char *capture,
                  const char *failed_step, iterhash_error *error) {
  /* A finding can outlive the folder that it was made in. */
  const char *folder = clang->recipe->folder;
  process_plan plan = {.folder = folder != NULL && path_is_folder(folder) ? folder : NULL};
  ADD_WORDS(&plan.arguments, clang->program, "-w", "-Qunused-arguments", "-fno-color-diagnostics");
  text_list_extend(&plan.arguments, arguments);
  text_list_release(arguments);
  text_list_format(&plan.environment, "TMPDIR=%s", clang->scratch);
  free(clang->output);
  clang->output = NULL;

  AUTO_FREE char *log = capture != NULL ? text_copy(capture) : compiler_path(clang, "log");
  int output = open(log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  process child = {0};
  bool started = output < 0 ? SYSTEM_FAILURE(error, "write", log)
                            : process_start(&plan, output, &child, error);
  process_plan_release(&plan);
  if (output >= 0) close(output);
  if (!started) return false;
  if (!process_wait(&child, COMPILE_SECONDS)) {
    process_stop(&child, SIGKILL, 0);
    return FAILURE(error, "%s: clang took more than %d s", failed_step, COMPILE_SECONDS);
  }
  if (process_succeeded(child.status)) return true;
  uint8_t *printed = NULL;
  size_t size = 0;
  if (capture == NULL && file_read(log, OUTPUT_LIMIT, &printed, &size, NULL))
    clang->output = (char *)printed;
  return FAILURE(error, "%s", failed_step);
}
