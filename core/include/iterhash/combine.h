/* Hashes from hashes, without the strings, in the families whose step is linear in the state. For
 * any other family, these give ITERHASH_BAD_ARGUMENT. So does a value that is no hash. */
#ifndef ITERHASH_COMBINE_H
#define ITERHASH_COMBINE_H

#include "iterhash/error.h"
#include "iterhash/linkage.h"
#include "iterhash/params.h"

ITERHASH_BEGIN_API

struct iterhash;

/* The hash of two strings joined, in time logarithmic in their lengths. Only karp-rabin with
 * ascending powers needs `first_count`, and only the others need `second_count`. */
iterhash_status iterhash_combine(const struct iterhash *hasher, uint64_t first,
                                 uint64_t first_count, uint64_t second, uint64_t second_count,
                                 uint64_t *hash, iterhash_error *error);

/* What rolling needs to know of a window's size. It is immutable, and the hasher must outlive it.
 */
typedef struct iterhash_window {
  const struct iterhash *hasher;
  uint64_t empty, near, far; /* private */
} iterhash_window;

/* For windows of `count` characters, from 1. With ascending powers, t needs an inverse. */
iterhash_status iterhash_window_start(iterhash_window *window, const struct iterhash *hasher,
                                      uint64_t count, iterhash_error *error);

/* Moves the window whose hash is `*hash` one character on, in constant time. */
iterhash_status iterhash_roll(const iterhash_window *window, uint64_t leaving, uint64_t entering,
                              uint64_t *hash);

ITERHASH_END_API

#endif
