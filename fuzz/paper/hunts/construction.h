/* A request for colliding strings, as an engine chooses it. */
#ifndef FUZZ_PAPER_HUNTS_CONSTRUCTION_H
#define FUZZ_PAPER_HUNTS_CONSTRUCTION_H

#include "fuzz/paper/attacks/job.h"
#include "fuzz/paper/hunts/input.h"

enum { CONSTRUCTION_MAX_COUNT = 9 };

/* It starts zeroed, and owns what its request borrows. */
typedef struct construction {
  union {
    iterhash_params params;
    iterhash_params specs[2];
  };
  wide targets[2];
  letter_set letters;
  collide_request request;
  attack_result result;
  word strings[CONSTRUCTION_MAX_COUNT];
} construction;

void construction_choose(hunt_input *input, construction *built);

/* All but the result. */
void construction_release(construction *built);

/* The core's, under a whole key. */
wide construction_hash(const iterhash_params *keyed, const word *string);

#endif
