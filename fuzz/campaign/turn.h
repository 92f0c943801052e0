/* One engine process: a pairing's turn on a job. */
#ifndef FUZZ_CAMPAIGN_TURN_H
#define FUZZ_CAMPAIGN_TURN_H

#include "fuzz/campaign/pairing.h"

/* Zeroed while the job is idle. */
typedef struct turn {
  pairing *whose;
  engine_run *run;
  char *scratch;
  double start, seconds;
  engine_progress progress;
} turn;

/* If the engine cannot start, the pairing gets the error and the job stays idle. */
void turn_start(turn *started, pairing *whose, double seconds, const campaign_plan *plan,
                const store *opened, uint32_t seed);

/* True once the engine has stopped or its time is up. An engine that has yet to run anything, or
 * that may be in a hang, is given the time to show it. */
bool turn_is_over(turn *running);

/* Stops the engine and saves its inputs and findings. It minimizes each for `minimize_seconds`, and
 * counts the new ones. False if something could not be saved. */
bool turn_finish(turn *running, const store *opened, double minimize_seconds, size_t *findings,
                 iterhash_error *error);

#endif
