/* Stands between the fuzzers and iterhash_hash, and fails on strings of 5 characters in the way
 * that the variable MISBEHAVE names. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "iterhash/iterhash.h"

typedef iterhash_status hash_function(const iterhash_t *hasher, const void *chars, size_t count,
                                      unsigned width, uint64_t *hash);
hash_function __real_iterhash_hash, __wrap_iterhash_hash;

static void *volatile hoard;

iterhash_status __wrap_iterhash_hash(const iterhash_t *hasher, const void *chars, size_t count,
                                     unsigned width, uint64_t *hash) {
  const char *how = count == 5 ? getenv("MISBEHAVE") : NULL;
  if (how != NULL && strcmp(how, "crash") == 0) count++;
  if (how != NULL && strcmp(how, "out-of-memory") == 0) hoard = malloc((size_t)1 << 36);
  while (how != NULL && strcmp(how, "hang") == 0) pause();
  return __real_iterhash_hash(hasher, chars, count, width, hash);
}
