/* The record that one run of `fuzz` leaves in a campaign's history. */
#ifndef FUZZ_RUNNING_CAMPAIGN_HISTORY_H
#define FUZZ_RUNNING_CAMPAIGN_HISTORY_H

#include "fuzz/running/campaign/pairing.h"
#include "fuzz/running/campaign/routines.h"

#define HISTORY_FORMAT "iterhash-history"
#define HISTORY_VERSION 1

typedef struct history {
  char *path;
  json_t *record;
  tally counts;
} history;

void history_start(history *kept, const campaign_plan *plan, const store *opened);
void history_release(history *kept);

void history_add_point(history *kept, double seconds, uint64_t executions, uint64_t edges);

typedef struct run_state {
  double seconds;
  const routine_run *routines;
  bool ended; /* until then the record says that the run was cut short, as by a kill */
  bool interrupted;
} run_state;

bool history_write(history *kept, const pairing_list *pairings, run_state state,
                   iterhash_error *error);

/* A record whose members have the right types; NULL otherwise. */
json_t *history_read(const char *path, iterhash_error *error);

#endif
