/* What a case is steered at. */
#ifndef FUZZ_CASES_DECODE_AIMS_H
#define FUZZ_CASES_DECODE_AIMS_H

#include "fuzz/cases/decode/choices.h"
#include "fuzz/cases/steer/steer.h"

enum { MOST_GOALS = 3 };

/* A hash case on its way from an engine's bytes. */
typedef struct decoding {
  choices from;
  hash_case *made;
  bool for_the_core; /* and not for a user's code */
  size_t longest;
  steer_limits limits;
  size_t goals[MOST_GOALS]; /* the positions that were steered, ascending */
  size_t goal_count;
  bool cut_at_goal; /* the one goal is about two parts of the string */
} decoding;

/* Changes the characters and the open parameters, and perhaps the length. */
void aim_case(decoding *work);

/* A state at which arithmetic goes wrong. */
wide choose_boundary(iterhash_rng *rng, const algebra *step);

/* For qsort. */
int compare_positions(const void *left, const void *right);

#endif
