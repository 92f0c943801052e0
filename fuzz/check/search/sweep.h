/* The cases that each build gets apart from an engine. They depend on the seed alone, so every
 * build gets the same ones, as far as its time goes. */
#ifndef FUZZ_CHECK_SEARCH_SWEEP_H
#define FUZZ_CHECK_SEARCH_SWEEP_H

#include "fuzz/check/search/attempt.h"

#define EVERY_LENGTH_UP_TO 8192

typedef enum sweep_stage {
  /* Longer and longer strings. They tell a hang from mere slowness, and how long a string may be.
   */
  SWEEP_RAMP,
  SWEEP_LONG_RAMP, /* the same on strings that repeat, up to the default length */
  SWEEP_LENGTHS,   /* each one, on the heap and against either guard page */
  SWEEP_STEERED,
  SWEEP_LONG, /* near the longest, and near powers of two */
  SWEEP_LAST, /* the one string of a --max-length beyond the default */
  SWEEP_STAGES
} sweep_stage;

typedef struct sweep {
  iterhash_rng rngs[SWEEP_STAGES];
  uint64_t counts[SWEEP_STAGES];
  double spent[SWEEP_STAGES]; /* seconds */
  uint64_t reached;      /* by the ramp, which has ended if this is what the build can afford */
  double latest, before; /* the seconds that its last two strings took */
} sweep;

typedef struct sweeps {
  const search *state;
  sweep of[BUILD_KINDS];
} sweeps;

void sweeps_start(sweeps *all, const search *state);

/* Gives cases to the builds in one mask, from the stages in another, for about `seconds`. The ramps
 * and the last stage ignore the deadline. `*has_more` says whether any case is left. */
bool sweeps_run(sweeps *all, uint32_t builds, uint32_t stages, double seconds, bool *has_more,
                iterhash_error *error);

#endif
