/* Replays the findings of earlier checks on the subject as it is now. */
#ifndef FUZZ_CHECK_SEARCH_EARLIER_H
#define FUZZ_CHECK_SEARCH_EARLIER_H

#include "fuzz/check/search/attempt.h"

/* The first in the plan's folder that still fails becomes the result's finding, with its file. Only
 * their cases are used, so they may come from another machine, and nothing that they name is run.
 */
bool search_earlier_findings(const search *state, iterhash_error *error);

#endif
