/* Runs libFuzzer or AFL++ on the sanitized build. */
#ifndef FUZZ_CHECK_SEARCH_ENGINES_H
#define FUZZ_CHECK_SEARCH_ENGINES_H

#include "fuzz/check/search/sweep.h"

/* Until their time is up. Meanwhile, unless `beside` is NULL, those sweeps go on. */
bool search_with_engines(const search *state, sweeps *beside, iterhash_error *error);

#endif
