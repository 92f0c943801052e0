/* What a campaign's folder adds up to, as docs/campaigns.md describes it. */
#ifndef FUZZ_RUNNING_CAMPAIGN_SUMMARY_H
#define FUZZ_RUNNING_CAMPAIGN_SUMMARY_H

#include "fuzz/running/campaign/store.h"

/* NULL if a file in the folder cannot be read. A missing shard is an error in a merged folder, and
 * with `as_whole` in any folder that holds several shards. */
json_t *summary_of(const store *opened, bool as_whole, iterhash_error *error);

#endif
