/* Which routine computes a hash function, so that a test can reach every one. Nothing in the
 * library itself uses this. */
#ifndef CORE_HASHING_ROUTINES_H
#define CORE_HASHING_ROUTINES_H

#include "iterhash/iterhash.h"

typedef struct iterhash_routine_info {
  const char *name;
  bool has_lanes; /* a batch runs its strings side by side */
  /* Whose code each kernel runs: its own, or that of a kernel below it. ITERHASH_KERNEL_COUNT
   * where the CPU lacks the kernel. */
  iterhash_kernel owners[ITERHASH_KERNEL_COUNT];
} iterhash_routine_info;

/* Requires valid parameters with none open. */
iterhash_routine_info iterhash_routine_info_of(const iterhash_params *params);

/* The name of every routine that the kernels share; NULL past the last. */
const char *iterhash_routine_name_at(size_t index);

#endif
