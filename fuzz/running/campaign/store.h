/* A campaign's folder. Every file in it is written whole or not at all, and is named after what it
 * holds, so that a killed run leaves nothing to repair and merging is copying. */
#ifndef FUZZ_RUNNING_CAMPAIGN_STORE_H
#define FUZZ_RUNNING_CAMPAIGN_STORE_H

#include "fuzz/cases/targets/target.h"
#include "fuzz/support/files.h"
#include "fuzz/support/json_file.h"

#define STORE_FORMAT "iterhash-campaign"
#define STORE_VERSION 1
#define STORE_MAX_DOCUMENT ((size_t)1 << 26)

#define STORE_CORPUS "corpus"
#define STORE_FINDINGS "findings"
#define STORE_FIXED "fixed"
#define STORE_COLLISIONS "collisions"
#define STORE_HISTORY "history"
#define STORE_WORK ".work"

typedef struct store {
  char *root; /* absolute */
  const target_set *targets;
  int lock;
  bool merged; /* shards were merged into it, so it stands for a whole campaign */
} store;

/* Creates or resumes a folder, and keeps other campaigns out until it is closed. A folder that
 * holds something else is refused untouched. NULL makes a new one under the XDG state directory. */
bool store_open(const char *path, const target_set *targets, store *opened, iterhash_error *error);
void store_close(store *opened);

/* Whether `path` is a campaign's folder, of any version. */
bool store_exists(const char *path);

/* Whether it is one of a version that this program reads. */
bool store_check(const char *path, iterhash_error *error);

/* Adds the paths of the JSON files in one part of a campaign's folder, if it has that part. */
bool store_list(const char *root, const char *part, text_list *paths, iterhash_error *error);

bool store_mark_merged(store *opened, iterhash_error *error);

#endif
