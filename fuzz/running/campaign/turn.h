/* One engine process: a pairing's turn on a job. */
#ifndef FUZZ_RUNNING_CAMPAIGN_TURN_H
#define FUZZ_RUNNING_CAMPAIGN_TURN_H

#include <time.h>

#include "fuzz/running/campaign/findings.h"
#include "fuzz/running/campaign/pairing.h"
#include "fuzz/running/engine/supervisor.h"

/* Zeroed while the job is idle. */
typedef struct turn {
  pairing *whose;
  engine_job *job;
  char *scratch;
  double start, seconds, spent;
  tally counted;
  time_t saved_at; /* when its new inputs were last saved */
} turn;

/* How every turn runs a target, but for the program, its folder and its seeds. */
engine_plan turn_engine_plan(const fuzz_target *target, engine_kind kind, uint32_t seed);

/* If the engine cannot start, the pairing gets the error and the job stays idle. */
void turn_start(turn *started, engine_job *job, pairing *whose, double seconds,
                const campaign_plan *plan, const store *opened, uint32_t seed);

/* Credits the pairing and `total` with all that the engine has done since the last time. */
void turn_count(turn *running, tally *total);

/* Adds the inputs that reached new coverage to the folder's corpus. */
bool turn_save_inputs(turn *running, const store *opened, iterhash_error *error);

/* For an engine that has been stopped: saves its inputs and findings. False if something could not
 * be saved. */
bool turn_finish(turn *running, const char *trouble, findings *kept, tally *total,
                 iterhash_error *error);

#endif
