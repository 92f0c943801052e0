#include "fuzz/support/limits.h"

#include <inttypes.h>
#include <sys/resource.h>

#include "fuzz/support/failure.h"

/* AddressSanitizer reserves 20 TiB of addresses, and MemorySanitizer most of the 128 there are. */
#define SANITIZER_ADDRESSES ((rlim_t)1 << 47)

static bool raise_to(unsigned resource, rlim_t needed, uint64_t *allowed) {
  struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(resource, &limit);
  *allowed = limit.rlim_max;
  return limit.rlim_cur >= needed ||
         setrlimit(resource, &(struct rlimit){limit.rlim_max < needed ? needed : limit.rlim_max,
                                              limit.rlim_max}) == 0;
}

bool limits_allow_sanitizers(iterhash_error *error) {
  uint64_t allowed = 0;
  const char *option = !raise_to(RLIMIT_AS, SANITIZER_ADDRESSES, &allowed)     ? "-v"
                       : !raise_to(RLIMIT_DATA, SANITIZER_ADDRESSES, &allowed) ? "-d"
                                                                               : NULL;
  return option == NULL ||
         FAILURE(error,
                 "the sanitizers reserve terabytes of addresses, and `ulimit %s` allows %" PRIu64
                 " KiB: remove that limit",
                 option, allowed >> 10);
}

bool limits_allow_descriptors(const char *tool, uint32_t needed, iterhash_error *error) {
  uint64_t allowed = 0;
  return raise_to(RLIMIT_NOFILE, needed, &allowed) ||
         FAILURE(error,
                 "%s needs %" PRIu32 " file descriptors, and the limit on open files is %" PRIu64
                 ": raise it with `ulimit -n`",
                 tool, needed, allowed);
}
