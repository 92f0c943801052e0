/* One target on one engine, and its share of a campaign's time. */
#ifndef FUZZ_RUNNING_CAMPAIGN_PAIRING_H
#define FUZZ_RUNNING_CAMPAIGN_PAIRING_H

#include "fuzz/running/campaign/campaign.h"

typedef struct pairing {
  const fuzz_target *target;
  engine_kind engine;
  bool msan;
  double quota;    /* seconds */
  double promised; /* seconds spent, and those of its turns under way */
  double seconds;
  uint64_t executions, edges;
  uint32_t turns;
  uint32_t repeats;  /* turns in a row that ended at a known finding */
  text_list failing; /* the corpus names of inputs that must not be seeds again */
  char *error;
} pairing;

typedef struct pairing_list {
  pairing *items;
  size_t count;
} pairing_list;

bool plan_includes(const campaign_plan *plan, const fuzz_target *target);

/* This shard's pairings, with quotas by weight that fill `seconds` on every job. */
pairing_list pairings_of(const target_set *targets, const campaign_plan *plan, double seconds);
void pairings_release(pairing_list *list);

/* "libfuzzer", "afl" or "msan". */
const char *pairing_engine_name(const pairing *named);

/* Whose turn is next, and for how long, with `left` seconds to go; NULL if nobody's. Each gets a
 * first turn, however little time is left. */
pairing *pairings_next(pairing_list *list, double left, double *seconds);

#endif
