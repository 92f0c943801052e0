/* Joins the folders of several campaigns, such as the shards of one. */
#ifndef FUZZ_RUNNING_CAMPAIGN_MERGE_H
#define FUZZ_RUNNING_CAMPAIGN_MERGE_H

#include "fuzz/running/campaign/store.h"

/* Adds another campaign's history, findings, collisions and corpus. Doing it again adds nothing. */
bool campaign_merge(store *into, const char *source, iterhash_error *error);

#endif
