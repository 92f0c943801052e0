/* Runs clang on the user's sources, with the user's flags. */
#ifndef FUZZ_CHECK_SUBJECT_COMPILER_H
#define FUZZ_CHECK_SUBJECT_COMPILER_H

#include "fuzz/cases/case/finding.h"

typedef enum source_kind { SOURCE_C, SOURCE_CXX, SOURCE_OBJECT, SOURCE_UNKNOWN } source_kind;

/* By the ending of its name. Headers count as sources, and archives as objects. */
source_kind source_kind_of(const char *path);
bool source_is_header(const char *path);

typedef struct compiler {
  const subject_recipe *recipe;
  char *program;
  char *scratch; /* a private folder for all that is built */
  char *output;  /* what the last run printed, if it failed; otherwise NULL */
} compiler;

/* Close it even after a failure, which removes the folder. */
bool compiler_open(compiler *clang, const subject_recipe *recipe, iterhash_error *error);
void compiler_close(compiler *clang);

/* The path, to be freed, of a file in the folder. */
char *compiler_path(const compiler *clang, const char *name);

/* The user's flags that suit a kind of source. */
void compiler_add_user_flags(const compiler *clang, source_kind kind, text_list *arguments);

/* Releases the arguments, which do not name the program. With `capture`, all that it prints goes to
 * that file instead. `failed_step` is the message for a failure. */
bool compiler_run(compiler *clang, text_list *arguments, const char *capture,
                  const char *failed_step, iterhash_error *error);

/* Adds each of a list of words that ends in NULL. */
void add_words(text_list *list, const char *const *words);
#define ADD_WORDS(list, ...) add_words(list, (const char *const[]){__VA_ARGS__, NULL})

#endif
