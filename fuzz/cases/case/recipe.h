/* How `check` builds or starts the user's code, as a finding remembers it. */
#ifndef FUZZ_CASES_CASE_RECIPE_H
#define FUZZ_CASES_CASE_RECIPE_H

#include "fuzz/support/json_file.h"
#include "fuzz/support/text.h"

/* Starts zeroed and owns its strings, each of which may be NULL. */
typedef struct subject_recipe {
  text_list sources; /* absolute paths */
  text_list flags;
  text_list program; /* in their place: a program that is already built, and its arguments */
  char *folder;      /* where the compiler or the program runs */
  char *compiler;    /* of the plain build, if it is not clang */
  char *symbol;      /* the function under test, where the pieces were written for one */
  char *signature;   /* the roles of its parameters, or NULL to tell them from their types */
  char *pieces;      /* the name of the file, beside the finding, whose code calls the subject */
  char *build;       /* the one that failed */
  text_list routes;  /* the ways in which the pieces call the subject */
  bool terminated;   /* strings end in a zero */
  uint64_t window;   /* the fixed size of a rolling window, or 0 */
  uint64_t block;    /* if not 0, each piece but the last is a multiple of it */
  uint32_t key;      /* the ITERHASH_PARAM_ bits whose values it takes as its key */
} subject_recipe;

/* False in a finding about the core. */
static inline bool has_subject(const subject_recipe *recipe) {
  return recipe->symbol != NULL || recipe->pieces != NULL || recipe->routes.count != 0 ||
         recipe->program.count != 0;
}

void subject_recipe_release(subject_recipe *released);
void subject_recipe_copy(const subject_recipe *source, subject_recipe *copy);

json_t *recipe_to_json(const subject_recipe *recipe);

/* Release the recipe even after a failure. */
bool recipe_from_json(json_file *file, const json_t *object, subject_recipe *recipe,
                      iterhash_error *error);

#endif
