/* What a campaign's folder adds up to, as docs/campaigns.md describes it. */
#ifndef FUZZ_CAMPAIGN_SUMMARY_H
#define FUZZ_CAMPAIGN_SUMMARY_H

#include "fuzz/campaign/store.h"

#define HISTORY_FORMAT "iterhash-history"
#define HISTORY_VERSION 1

/* NULL if a file in the folder cannot be read. */
json_t *summary_of(const store *opened, iterhash_error *error);

#endif
