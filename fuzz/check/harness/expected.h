/* The values that a subject should give. */
#ifndef FUZZ_CHECK_HARNESS_EXPECTED_H
#define FUZZ_CHECK_HARNESS_EXPECTED_H

#include "fuzz/cases/case/case.h"

/* The hash of the characters from `first` up to `end`, by GMP or by the core. A string that repeats
 * is always left to the core: in time logarithmic in its length, where hashes can be joined. */
wide expected_hash(const hash_case *tested, uint64_t first, uint64_t end, bool by_gmp);

/* False if the family's hashes cannot be joined, or if these are none. */
bool expected_join(const iterhash_params *params, const hash_join *join, wide *joined);

/* False where ascending powers have a base with no inverse, so that no code could roll them. */
bool expected_to_roll(const iterhash_params *params);

/* The element that any word stands for. */
uint64_t field_reduce(const iterhash_field_params *field, uint64_t word);

#endif
