/* Runs compilers on the user's sources, with the user's flags. */
#ifndef FUZZ_CHECK_SUBJECT_COMPILER_H
#define FUZZ_CHECK_SUBJECT_COMPILER_H

#include "fuzz/cases/case/recipe.h"

typedef enum source_kind { SOURCE_C, SOURCE_CXX, SOURCE_OBJECT, SOURCE_UNKNOWN } source_kind;

/* By the ending of its name. Headers count as sources, and archives as objects. */
source_kind source_kind_of(const char *path);
bool source_is_header(const char *path);

typedef struct compiler {
  const subject_recipe *recipe;
  char *program;         /* clang */
  text_list clang_flags; /* the user's, without those that only their own compiler knows */
  char *scratch;         /* a private folder for all that is built */
  char *output;          /* what the last run printed, if it failed; otherwise NULL */
} compiler;

/* Close it even after a failure, which removes the folder. */
bool compiler_open(compiler *clang, const subject_recipe *recipe, iterhash_error *error);
void compiler_close(compiler *clang);

/* The path, to be freed, of a file in the folder. */
char *compiler_path(const compiler *clang, const char *name);

/* Adds those of the flags that suit a kind of source. */
void add_user_flags(const text_list *flags, source_kind kind, text_list *arguments);

/* Runs clang, and releases the arguments, which do not name the program. With `capture`, all that
 * it prints goes to that file instead. `failed_step` is the message for a failure. */
bool compiler_run(compiler *clang, text_list *arguments, const char *capture,
                  const char *failed_step, iterhash_error *error);

/* One run of any compiler. */
typedef struct compile_job {
  text_list arguments; /* with the program */
  char *step;          /* the message for a failure */
  char *output;        /* set only if it failed: what it printed, or why it could not run */
} compile_job;

/* As many at a time as there are processors. */
void compiler_run_all(const compiler *clang, compile_job *jobs, size_t count);
void compile_job_release(compile_job *job);

/* What keeps clang from printing anything but errors. It goes after the user's flags. */
#define CLANG_QUIET "-Wno-everything", "-Qunused-arguments", "-fno-color-diagnostics"

/* A main() of the user's must not replace the engine's, nor a fuzz target of theirs the harness. */
#define RENAMED_ENTRY_POINTS                                                                       \
  "-Dmain=subject_main", "-DLLVMFuzzerTestOneInput=subject_fuzz_target",                           \
      "-DLLVMFuzzerInitialize=subject_fuzz_start",                                                 \
      "-DLLVMFuzzerCustomMutator=subject_fuzz_mutator"

#endif
