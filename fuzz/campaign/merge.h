/* Joins the folders of several campaigns, such as the shards of one. */
#ifndef FUZZ_CAMPAIGN_MERGE_H
#define FUZZ_CAMPAIGN_MERGE_H

#include "fuzz/campaign/store.h"

/* Adds another campaign's history, findings, collisions and corpus. Doing it again adds nothing. */
bool campaign_merge(store *into, const char *source, iterhash_error *error);

#endif
