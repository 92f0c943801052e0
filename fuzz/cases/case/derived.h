/* A case's hash from the hashes of other strings. Each requires that the case has a hash. */
#ifndef FUZZ_CASES_CASE_DERIVED_H
#define FUZZ_CASES_CASE_DERIVED_H

#include "fuzz/cases/case/any_hash.h"
#include "fuzz/cases/case/case.h"

/* From the parts on either side of the first cut. False if the core offers no such join. */
bool hash_by_joining(const iterhash_t *hasher, const hash_case *tested, outcome *hash);

/* From a window of its length that starts one character before it. False if the core cannot roll
 * it. */
bool hash_by_rolling(const iterhash_t *hasher, const hash_case *tested, outcome *hash);

#endif
