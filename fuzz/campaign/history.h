/* The record that one run of `fuzz` leaves in a campaign's history. */
#ifndef FUZZ_CAMPAIGN_HISTORY_H
#define FUZZ_CAMPAIGN_HISTORY_H

#include "fuzz/campaign/pairing.h"

typedef struct history {
  char *path;
  json_t *record;
  tally counts; /* of the turns that have ended */
} history;

void history_start(history *kept, const campaign_plan *plan, const store *opened);
void history_release(history *kept);

void history_add_counts(history *kept, const tally *counts);
void history_add_point(history *kept, double seconds, uint64_t executions, uint64_t edges);

/* Until the run has `ended`, the record says that it was cut short, as it would be by a kill. */
bool history_write(history *kept, const pairing_list *pairings, double seconds, bool ended,
                   bool interrupted, iterhash_error *error);

#endif
