/* A campaign's summary, rendered for people and for CI. docs/campaigns.md describes the summary. */
#ifndef FUZZ_RUNNING_REPORT_REPORT_H
#define FUZZ_RUNNING_REPORT_REPORT_H

#include "fuzz/support/json.h"

/* Writes report.json, junit.xml, summary.md and report.html into `folder`, each all or nothing. */
bool report_write(const char *folder, const json_t *summary, iterhash_error *error);

/* Parts of a summary in words, to be freed: "shards 2/4, 3/4", and a sentence on what the
 * enumeration covered. */
char *report_missing_shards(const json_t *summary);
char *report_enumeration(const json_t *summary);

#endif
