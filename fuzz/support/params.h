/* Copies of valid parameters, each to be released. */
#ifndef FUZZ_SUPPORT_PARAMS_H
#define FUZZ_SUPPORT_PARAMS_H

#include "iterhash/random.h"
#include "iterhash/spec.h"

iterhash_params params_copy(const iterhash_params *params);

/* With a key drawn for whatever is open. */
iterhash_params params_drawn_from(const iterhash_params *params, iterhash_rng *rng);
iterhash_params params_drawn(const iterhash_params *params, uint64_t seed);

#endif
