/* A birthday search in little memory, on every core: walks go from state to string to state until
 * they reach a distinguished state, and two that end alike have merged in a collision. */
#ifndef FUZZ_PAPER_ATTACKS_SEARCHES_RHO_H
#define FUZZ_PAPER_ATTACKS_SEARCHES_RHO_H

#include "fuzz/paper/attacks/chain.h"

/* Makes a pair. Requires 2 to 2^32 letters. Which pair it is depends on the threads' timing. */
bool rho_search(const block_order *order, const letter_set *letters, block *made,
                iterhash_error *why);

#endif
