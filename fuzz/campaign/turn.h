/* One engine process: a pairing's turn on a job. */
#ifndef FUZZ_CAMPAIGN_TURN_H
#define FUZZ_CAMPAIGN_TURN_H

#include <time.h>

#include "fuzz/campaign/findings.h"
#include "fuzz/campaign/pairing.h"

/* Zeroed while the job is idle. */
typedef struct turn {
  pairing *whose;
  engine_run *run;
  char *scratch;
  double start, seconds, spent;
  engine_progress progress;
  time_t saved_at; /* when its new inputs were last saved */
} turn;

/* How every turn runs a target, but for the program, its folder and its seeds. */
engine_plan turn_engine_plan(const fuzz_target *target, engine_kind kind, uint32_t seed);

/* If the engine cannot start, the pairing gets the error and the job stays idle. */
void turn_start(turn *started, pairing *whose, double seconds, const campaign_plan *plan,
                const store *opened, uint32_t seed);

/* Reads the engine's progress, and adds what is new to the pairing and to `total`. */
void turn_poll(turn *running, tally *total);

/* True once the engine has stopped or its time is up. An engine that has yet to run anything, or
 * that may be in a hang, is given the time to show it. */
bool turn_is_over(const turn *running);

/* Adds the inputs that reached new coverage to the folder's corpus. */
bool turn_save_inputs(turn *running, const store *opened, iterhash_error *error);

/* Stops the engine and saves its inputs and findings. False if something could not be saved. */
bool turn_finish(turn *running, findings *kept, tally *total, iterhash_error *error);

#endif
