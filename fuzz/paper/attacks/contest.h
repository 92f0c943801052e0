/* Runs the attack that was named, or every one that applies, and keeps the best result. */
#ifndef FUZZ_PAPER_ATTACKS_CONTEST_H
#define FUZZ_PAPER_ATTACKS_CONTEST_H

#include "fuzz/paper/attacks/job.h"

/* Whether the attack can serve the request's specs together. If not, `why` gives the reason. */
bool attack_suits(const attack *considered, const collide_request *request, iterhash_error *why);

/* The best strings can be written out; then they are the likeliest to collide; then they can be
 * typed; then they are the shortest. Requires a sound request. After success, release the result.
 * `reasons` gains a line for each attack that fails. */
bool contest_run(const collide_request *request, attack_result *best, search_notes *notes,
                 text_list *reasons);

#endif
