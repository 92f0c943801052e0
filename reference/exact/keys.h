/* Every key of a family in turn: the same sets that `seed=N` draws from. */
#ifndef REFERENCE_EXACT_KEYS_H
#define REFERENCE_EXACT_KEYS_H

#include "iterhash/params.h"

/* Must not move while open. */
typedef struct exact_keys {
  iterhash_params key; /* the current one, with nothing open */
  uint32_t open;
  const size_t *entries;
  size_t entry_count;
} exact_keys;

/* The base-2 logarithm of the number of keys, if `entry_count` entries of an open table vary. */
double exact_keys_log2(const iterhash_params *family, size_t entry_count);

/* The number itself, which must be below 2^64. */
uint64_t exact_keys_count(const iterhash_params *family, size_t entry_count);

/* Starts at the first key. In an open table the `entry_count` listed entries vary and the others
 * stay 0; without a list, the first `entry_count` vary. A permutation varies as a whole. False
 * without memory. */
bool exact_keys_open(exact_keys *keys, const iterhash_params *family, const size_t *entries,
                     size_t entry_count);

/* False after the last key. */
bool exact_keys_next(exact_keys *keys);
void exact_keys_close(exact_keys *keys);

#endif
