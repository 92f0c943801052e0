/* A campaign's summary, rendered for people and for CI. docs/campaigns.md describes the summary. */
#ifndef FUZZ_REPORT_REPORT_H
#define FUZZ_REPORT_REPORT_H

#include "fuzz/support/json.h"

/* Writes report.json, junit.xml, summary.md and report.html into `folder`, each all or nothing. */
bool report_write(const char *folder, const json_t *summary, iterhash_error *error);

#endif
