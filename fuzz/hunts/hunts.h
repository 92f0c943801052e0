/* Targets that hunt the collisions which the paper predicts. Each is true unless a prediction or
 * a guarantee fails. */
#ifndef FUZZ_HUNTS_HUNTS_H
#define FUZZ_HUNTS_HUNTS_H

#include <stddef.h>
#include <stdint.h>

#include "fuzz/case/verdict.h"

/* Names the folder, in an engine's environment, where hunts save the collisions that they find. */
#define RESULTS_VARIABLE "ITERHASH_RESULTS"

/* Each construction collides for exactly the keys that it predicts. */
bool hunt_constructions(const uint8_t *data, size_t size, verdict *failure);

/* Searches for likely collisions at small L, without knowing any construction. */
bool hunt_search(const uint8_t *data, size_t size, verdict *failure);

/* No strings beat a proven guarantee. */
bool hunt_guarantees(const uint8_t *data, size_t size, verdict *failure);

#endif
