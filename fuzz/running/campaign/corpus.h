/* Corpora: a folder of raw inputs for each target. Where a function takes a `root`, that is such a
 * folder of folders, or a campaign's folder. */
#ifndef FUZZ_RUNNING_CAMPAIGN_CORPUS_H
#define FUZZ_RUNNING_CAMPAIGN_CORPUS_H

#include "fuzz/cases/targets/target.h"
#include "fuzz/support/text.h"
#include "iterhash/error.h"

#define CORPUS_MAX_INPUT ((size_t)1 << 24)

/* The folder of one target's inputs, to be freed. */
char *corpus_folder(const char *root, const char *target);

/* A name that follows from the file's bytes, to be freed; NULL if it cannot be read. */
char *corpus_name_of(const char *file, iterhash_error *error);

/* Copies a file into a folder under that name, unless it is there. */
bool corpus_add(const char *folder, const char *file, iterhash_error *error);

/* Counts of inputs. */
typedef struct corpus_change {
  size_t before, after;
  size_t left_alone; /* files and folders that were not taken for inputs */
} corpus_change;

/* Adds every input that `root` lacks. */
bool corpus_merge(const target_set *targets, const char *source_root, const char *root,
                  corpus_change *change, iterhash_error *error);

/* Removes the inputs that add no coverage. Those that fail are kept, and so is every file that is
 * not named after its own bytes. */
bool corpus_minimize(const target_set *targets, const char *root, corpus_change *change,
                     iterhash_error *error);

#endif
