/* The attack tau on a digest. The states after two strings of n blocks differ by the key times a
 * polynomial in it, whose n coefficients are the blocks' differences. So they collide under the key
 * 0, and under n - 1 keys of the attack's choosing. */
#ifndef FUZZ_PAPER_ATTACKS_CONSTRUCTIONS_BLOCK_ROOTS_H
#define FUZZ_PAPER_ATTACKS_CONSTRUCTIONS_BLOCK_ROOTS_H

#include "fuzz/paper/attacks/job.h"

bool build_with_block_roots(const attack_job *job, attack_result *result, iterhash_error *why);

#endif
