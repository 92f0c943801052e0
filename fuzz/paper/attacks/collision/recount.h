/* A collision's probability from its strings alone, knowing nothing of how they were made. */
#ifndef FUZZ_PAPER_ATTACKS_COLLISION_RECOUNT_H
#define FUZZ_PAPER_ATTACKS_COLLISION_RECOUNT_H

#include "fuzz/paper/attacks/collision/collision.h"

/* Requires strings that collide under each spec that leaves nothing open. False if it would take
 * more than a moment. */
bool collision_recount(const collision *known, mpq_t probability);

#endif
