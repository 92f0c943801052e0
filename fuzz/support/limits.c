#include "fuzz/support/limits.h"

#include <inttypes.h>
#include <sys/auxv.h>
#include <sys/personality.h>
#include <sys/resource.h>

#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

/* AddressSanitizer reserves 20 TiB of addresses, and MemorySanitizer most of the 128 there are. */
#define SANITIZER_ADDRESSES ((rlim_t)1 << 47)

#define SAFE_RANDOM_BITS 28
#define REMEDY                                                                                     \
  "Run `sysctl vm.mmap_rnd_bits=28` on the host, give Docker `--security-opt "                     \
  "seccomp=unconfined`, or build with clang 18 or later"

static bool raise_to(unsigned resource, rlim_t needed, uint64_t *allowed) {
  struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(resource, &limit);
  *allowed = limit.rlim_max;
  return limit.rlim_cur >= needed ||
         setrlimit(resource, &(struct rlimit){limit.rlim_max < needed ? needed : limit.rlim_max,
                                              limit.rlim_max}) == 0;
}

static bool can_fix_addresses(void) {
  const int usual = personality(0xffffffff);
  if (usual >= 0 && personality((unsigned long)usual | ADDR_NO_RANDOMIZE) >= 0) {
    personality((unsigned long)usual);
    return true;
  }
  return false;
}

/* Only root may read the setting. Others can tell from how far this program and its loader were
 * moved, which with 32 bits is farther than 28 allow in all but one run of 256. */
static bool has_too_many_random_bits(void) {
  AUTO_FREE uint8_t *setting = NULL;
  size_t size = 0;
  if (file_read("/proc/sys/vm/mmap_rnd_bits", 64, &setting, &size, NULL))
    return strtoul((const char *)setting, NULL, 10) > SAFE_RANDOM_BITS;
#ifdef __x86_64__
  const uint64_t reach = UINT64_C(1) << (SAFE_RANDOM_BITS + 12), stack_room = UINT64_C(1) << 35;
  const uint64_t program = getauxval(AT_PHDR), loader = getauxval(AT_BASE), top = UINT64_C(1) << 47;
  return program > top / 3 * 2 + reach ||
         (loader > top / 3 * 2 && loader < top - reach - stack_room);
#else
  return false;
#endif
}

/* Before LLVM 18, a sanitizer crashes at random as it starts unless addresses have few random bits.
 * Each child process turns the randomness off, but a sandbox may refuse that. */
static bool allow_addresses(iterhash_error *error) {
  static bool has_told;
  if (__clang_major__ >= 18 || can_fix_addresses()) return true;
  if (has_too_many_random_bits())
    return FAILURE(error, "this sandbox refuses personality(ADDR_NO_RANDOMIZE), and with so much "
                          "address randomization the sanitizers would crash at random. " REMEDY);
  if (!has_told)
    fputs("iterhash: note: this sandbox refuses personality(ADDR_NO_RANDOMIZE). That does no harm "
          "while vm.mmap_rnd_bits is at most 28, as here. Otherwise: " REMEDY "\n",
          stderr);
  has_told = true;
  return true;
}

bool limits_allow_sanitizers(iterhash_error *error) {
  if (!allow_addresses(error)) return false;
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
