/* A campaign's findings: one file for each cause, open until a replay of it passes. */
#ifndef FUZZ_RUNNING_CAMPAIGN_FINDINGS_H
#define FUZZ_RUNNING_CAMPAIGN_FINDINGS_H

#include "fuzz/running/campaign/store.h"
#include "fuzz/running/replay/triage.h"

typedef struct findings {
  const store *opened;
  replayer_pool workers;
  double minimize_seconds; /* for each new one */
  size_t new_count;
} findings;

/* If its cause is new, saves the finding and then minimizes it. */
bool findings_keep(findings *kept, finding *found, iterhash_error *error);

/* The same for the file of an input that failed in an engine. */
bool findings_keep_input(findings *kept, const triage_plan *plan, const char *input,
                         iterhash_error *error);

/* Replays the folder's findings and the installed regressions. Those that fail are open from then
 * on, and findings that pass are fixed. One that needs another CPU stays as it is. */
bool findings_review(findings *kept, iterhash_error *error);

/* Copies a finding that no longer fails into a folder of regressions. The path is to be freed. */
bool findings_promote(const char *file, const char *folder, char **path, iterhash_error *error);

#endif
