/* Where keys come from: the seeded generator or the system's entropy. */
#ifndef CORE_SPEC_RANDOM_H
#define CORE_SPEC_RANDOM_H

#include <stddef.h>

#include "iterhash/random.h"

/* Zeroed, it gives entropy. */
typedef struct iterhash_source {
  iterhash_rng *rng;
  uint64_t words[32]; /* all that one call of getentropy may give */
  size_t left;
  int failure; /* an errno; from then on, values are in range but not random */
} iterhash_source;

/* Uniform in 0 to `max`. */
uint64_t iterhash_source_up_to(iterhash_source *source, uint64_t max);

#endif
