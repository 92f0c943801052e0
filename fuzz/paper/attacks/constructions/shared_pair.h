/* For roots whose product the letters cannot spell: a pair that collides under each of those keys,
 * found as it would be if they were known. */
#ifndef FUZZ_PAPER_ATTACKS_CONSTRUCTIONS_SHARED_PAIR_H
#define FUZZ_PAPER_ATTACKS_CONSTRUCTIONS_SHARED_PAIR_H

#include "fuzz/paper/attacks/job.h"

/* Requires valid roots. Leaves `why` alone if they are too many to try. */
bool build_shared_pair(const attack_job *job, attack_result *result, iterhash_error *why);

#endif
