/* What a stranger's finding may ask for without the user's word. */
#ifndef FUZZ_CHECK_SUBJECT_TRUST_H
#define FUZZ_CHECK_SUBJECT_TRUST_H

#include "fuzz/cases/case/finding.h"

/* False if the recipe names a program, a compiler other than gcc or clang, or a flag with which a
 * compiler could load or run other programs, or write outside its folder. Only flags that are known
 * to be harmless pass. */
bool recipe_is_harmless(const subject_recipe *recipe, iterhash_error *error);

/* For a shell, and for the user who made the finding at `path`; to be freed. */
char *replay_command(const finding *found, const char *path);

#endif
