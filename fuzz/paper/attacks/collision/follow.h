/* Hashes strings that hold a run, however long, on either implementation. */
#ifndef FUZZ_PAPER_ATTACKS_COLLISION_FOLLOW_H
#define FUZZ_PAPER_ATTACKS_COLLISION_FOLLOW_H

#include "fuzz/paper/attacks/strings/word.h"

#define FOLLOW_MAX_STATES (1 << 20)

/* Whether the step is the same at every position. */
bool family_is_iterated(const iterhash_params *params);

/* A run longer than WORD_MAX_LENGTH is followed until a state comes again, which needs this. */
bool can_follow_long_runs(const iterhash_params *params);

/* From `entry` letters on, which is at least 1, the state repeats every `period` letters. */
typedef struct run_cycle {
  uint32_t entry, period;
} run_cycle;

/* Requires a family that can follow long runs. */
run_cycle follow_to_cycle(const iterhash_stream *start, uint64_t letter);

/* Both require a string that the parameters allow. */
wide follow_on_core(const iterhash_t *hasher, const run_string *string);
wide follow_on_reference(const iterhash_params *keyed, const run_string *string);

/* The same on the core, from a hash of one word in progress. */
uint64_t follow_from(const iterhash_stream *start, const run_string *string);

#endif
