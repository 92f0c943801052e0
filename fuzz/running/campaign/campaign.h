/* Runs the targets on the engines, in parallel and within a budget of wall time. */
#ifndef FUZZ_RUNNING_CAMPAIGN_CAMPAIGN_H
#define FUZZ_RUNNING_CAMPAIGN_CAMPAIGN_H

#include "fuzz/running/campaign/shard.h"
#include "fuzz/running/campaign/store.h"
#include "fuzz/running/engine/engine.h"

typedef struct campaign_status {
  double seconds;
  uint64_t executions;
  size_t findings;     /* new in this run */
  const char *running; /* the targets and engines, in words */
} campaign_status;

typedef struct campaign_plan {
  double seconds;
  uint32_t jobs;
  bool engines[ENGINE_COUNT];
  bool msan;                   /* also libFuzzer on the MemorySanitizer build */
  bool without_shipped_corpus; /* the folder's own corpus is still used */
  text_list targets;           /* valid names; empty for all */
  shard part;
  uint64_t seed;
  void (*show)(const campaign_status *status); /* called about once a second */
} campaign_plan;

/* Adds a record to the folder's history. An engine's trouble goes into that record, and the others
 * go on. False only if the campaign itself could not, as on a full disk. SIGINT, SIGTERM and SIGHUP
 * end it early. */
bool campaign_run(const campaign_plan *plan, const store *opened, iterhash_error *error);

#endif
