/* A campaign's findings: one file for each cause, open until a replay of it passes. */
#ifndef FUZZ_CAMPAIGN_FINDINGS_H
#define FUZZ_CAMPAIGN_FINDINGS_H

#include "fuzz/campaign/store.h"
#include "fuzz/replay/triage.h"

/* Triages a failing input. If its cause is new, saves it and then minimizes it for `seconds`. */
bool findings_record(const store *opened, const triage_plan *plan, const char *input,
                     double seconds, bool *is_new, iterhash_error *error);

/* Replays the folder's findings and the installed regressions. Those that fail are open from then
 * on, and findings that pass are fixed. One that needs another CPU stays as it is. */
bool findings_review(const store *opened, iterhash_error *error);

/* Copies a finding that no longer fails into a folder of regressions. The path is to be freed. */
bool findings_promote(const char *file, const char *folder, char **path, iterhash_error *error);

#endif
