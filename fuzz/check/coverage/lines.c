#include "fuzz/check/coverage/lines.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "fuzz/check/subject/make.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define TOOL_SECONDS 60
#define EXPORT_LIMIT ((size_t)1 << 28)

/* A tool must be of clang's own version, so the one beside it comes first. */
static void add_tool(const subject *built, const char *name, text_list *words) {
  AUTO_FREE char *clang = realpath(built->clang.program, NULL);
  AUTO_FREE char *beside =
      clang == NULL ? NULL : text_format("%.*s%s", (int)(path_name(clang) - clang), clang, name);
  text_list_add(words, beside != NULL && access(beside, X_OK) == 0 ? beside : name);
}

/* Releases the plan. What the tool printed on standard output is to be freed; NULL if it failed. */
static char *run_tool(const subject *built, process_plan *plan, iterhash_error *error) {
  AUTO_FREE char *path = compiler_path(&built->clang, "tool-output");
  int discard = open("/dev/null", O_WRONLY | O_CLOEXEC);
  plan->answers = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  process tool = {0};
  bool ok = process_start(plan, discard, &tool, error);
  close(discard);
  close(plan->answers);
  if (ok && !process_wait(&tool, TOOL_SECONDS)) process_stop(&tool, SIGKILL, 0);
  ok = ok &&
       (process_succeeded(tool.status) || FAILURE(error, "%s failed", plan->arguments.items[0]));
  process_plan_release(plan);
  uint8_t *printed = NULL;
  size_t size = 0;
  return ok && file_read(path, EXPORT_LIMIT, &printed, &size, error) ? (char *)printed : NULL;
}

static char *export_counts(const subject *built, iterhash_error *error) {
  AUTO_FREE char *merged = compiler_path(&built->clang, "merged-counts");
  text_list entries = {0};
  if (!folder_list(built->clang.scratch, &entries, error)) return NULL;
  process_plan merge = {0}, export = {0};
  add_tool(built, "llvm-profdata", &merge.arguments);
  ADD_WORDS(&merge.arguments, "merge", "-failure-mode=all", "-o", merged);
  for (size_t i = 0; i < entries.count; i++)
    if (text_starts_with(path_name(entries.items[i]), PROFILE_PREFIX))
      text_list_add(&merge.arguments, entries.items[i]);
  text_list_release(&entries);
  AUTO_FREE char *printed = run_tool(built, &merge, error);
  if (printed == NULL) return NULL;
  add_tool(built, "llvm-cov", &export.arguments);
  ADD_WORDS(&export.arguments, "export", "-format=lcov", "-instr-profile", merged,
            built->builds[AS_SANITIZED].program);
  return run_tool(built, &export, error);
}

/* Of lcov's records, these matter: "SF:PATH", "FN:LINE,NAME" and "DA:LINE,COUNT". */
static void read_record(source_lines *file, const char *record) {
  char *rest = NULL;
  size_t line = strtoul(record + strlen("FN:"), &rest, 10);
  if (*rest != ',' || line > UINT32_MAX) return;
  if (text_starts_with(record, "FN:")) {
    const char *colon = strrchr(rest, ':'), *semicolon = strrchr(rest, ';');
    file->functions =
        reallocate(file->functions, file->function_count + 1, sizeof *file->functions);
    /* A static function has its file's name in front. */
    file->functions[file->function_count++] =
        (source_function){text_copy((semicolon != NULL ? semicolon
                                     : colon != NULL   ? colon
                                                       : rest) +
                                    1),
                          (uint32_t)line};
    return;
  }
  if (line >= file->line_count) {
    file->states = reallocate(file->states, 2 * line + 1, 1);
    memset(file->states + file->line_count, LINE_NO_CODE, 2 * line + 1 - file->line_count);
    file->line_count = 2 * line + 1;
  }
  file->states[line] = strcmp(rest, ",0") == 0 ? LINE_NEVER_RAN : LINE_RAN;
}

bool line_counts_read(const subject *built, line_counts *counts, iterhash_error *error) {
  *counts = (line_counts){0};
  AUTO_FREE char *export = export_counts(built, error);
  if (export == NULL) return false;
  source_lines *file = NULL;
  char *rest = NULL;
  for (char *record = strtok_r(export, "\n", &rest); record != NULL;
       record = strtok_r(NULL, "\n", &rest)) {
    if (text_starts_with(record, "SF:")) {
      file = NULL;
      if (text_starts_with(path_name(record), PIECES_STEM) ||
          text_starts_with(path_name(record), "--"))
        continue;
      counts->files = reallocate(counts->files, counts->file_count + 1, sizeof *counts->files);
      file = &counts->files[counts->file_count++];
      *file = (source_lines){.path = text_copy(record + strlen("SF:"))};
    } else if (file != NULL &&
               (text_starts_with(record, "FN:") || text_starts_with(record, "DA:"))) {
      read_record(file, record);
    }
  }
  return true;
}

void line_counts_release(line_counts *counts) {
  for (source_lines *file = counts->files; file < counts->files + counts->file_count; file++) {
    for (size_t i = 0; i < file->function_count; i++) free(file->functions[i].name);
    free(file->functions);
    free(file->states);
    free(file->path);
  }
  free(counts->files);
  *counts = (line_counts){0};
}

char *line_counts_name(const subject *built, const char *linked_name) {
  if (!text_starts_with(linked_name, "_Z"))
    return text_copy(strcmp(linked_name, "subject_main") == 0 ? "main" : linked_name);
  process_plan plan = {0};
  add_tool(built, "llvm-cxxfilt", &plan.arguments);
  text_list_add(&plan.arguments, linked_name);
  AUTO_FREE char *printed = run_tool(built, &plan, NULL);
  if (printed == NULL) return text_copy(linked_name);
  const char *name = printed + (text_starts_with(printed, "(anonymous namespace)::")
                                    ? strlen("(anonymous namespace)::")
                                    : 0);
  return text_format("%.*s", (int)strcspn(name, "(\n"), name);
}
