/* Meets an order for one spec by choosing among ready-made pairs: each slot of the lineup has two
 * alternatives, but for a last one with a single. */
#ifndef FUZZ_PAPER_ATTACKS_SEARCHES_SELECTION_H
#define FUZZ_PAPER_ATTACKS_SEARCHES_SELECTION_H

#include "fuzz/paper/attacks/searches/lineup.h"

/* How many slots it takes for a fair chance; 0 if no number will do. `bits` of the hash are not yet
 * settled by the slots themselves. */
size_t selection_least_slots(algebra step, uint32_t bits, bool has_target);

/* Makes a pair or, if the order has a target, one string. */
bool selection_find(const block_order *order, const lineup *strings, uint32_t bits, block *made);

#endif
