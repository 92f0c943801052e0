/* Targets that hunt the collisions which the paper predicts. Each is true unless a prediction or
 * a guarantee fails. */
#ifndef FUZZ_PAPER_HUNTS_HUNTS_H
#define FUZZ_PAPER_HUNTS_HUNTS_H

#include "fuzz/cases/targets/target.h"

/* Longer inputs are for the families that were added after the first release. */
#define HUNT_INPUT_SIZE 128

/* Each construction collides for exactly the keys that it predicts. */
bool hunt_constructions(const uint8_t *data, size_t size, verdict *failure);

/* Searches for likely collisions at small L, without knowing any construction. */
bool hunt_search(const uint8_t *data, size_t size, verdict *failure);

/* No strings beat a proven guarantee. */
bool hunt_guarantees(const uint8_t *data, size_t size, verdict *failure);

#endif
