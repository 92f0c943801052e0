/* Stands between the fuzzers and iterhash_hash, and fails on strings of 5 characters in the way
 * that the variable MISBEHAVE names. With SHORT_COUNT, one routine loses the length of long
 * strings. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "iterhash/iterhash.h"

typedef iterhash_status hash_function(const iterhash_t *hasher, const void *chars, size_t count,
                                      unsigned width, uint64_t *hash);
hash_function __real_iterhash_hash, __wrap_iterhash_hash;

enum { SHORT_COUNT = UINT16_MAX };

static void *volatile hoard;

static bool is_java_like(const iterhash_t *hasher) {
  const iterhash_params *params = iterhash_get_params(hasher);
  return params->family == ITERHASH_POWER_OF_TWO && params->bits <= 32;
}

/* Only in the build that is shipped. */
static bool asked_for_short_count(void) {
#ifdef ITERHASH_VERIFY
  return false;
#else
  return getenv("SHORT_COUNT") != NULL;
#endif
}

iterhash_status __wrap_iterhash_hash(const iterhash_t *hasher, const void *chars, size_t count,
                                     unsigned width, uint64_t *hash) {
  if (count > SHORT_COUNT && is_java_like(hasher) && asked_for_short_count())
    count = (uint16_t)count;
  const char *how = count == 5 ? getenv("MISBEHAVE") : NULL;
  if (how != NULL && strcmp(how, "crash") == 0) count++;
  if (how != NULL && strcmp(how, "out-of-memory") == 0) hoard = malloc((size_t)1 << 36);
  while (how != NULL && strcmp(how, "hang") == 0) pause();
  static uint32_t calls;
  if (how != NULL && strcmp(how, "wear-out") == 0 && ++calls > 200) abort();
  iterhash_status status = __real_iterhash_hash(hasher, chars, count, width, hash);
  if (how != NULL && strcmp(how, "uninitialised") == 0) {
    /* The value stays right, so only MemorySanitizer can tell. */
    const volatile uint64_t *junk = hoard = malloc(sizeof *junk);
    *hash ^= *junk; /* NOLINT(clang-analyzer-core.uninitialized.Assign): the planted fault */
    *hash ^= *junk;
    free(hoard);
  }
  return status;
}
