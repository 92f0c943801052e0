/* One of the parts into which a campaign is split, each for its own machine. */
#ifndef FUZZ_RUNNING_CAMPAIGN_SHARD_H
#define FUZZ_RUNNING_CAMPAIGN_SHARD_H

#include <stdbool.h>
#include <stdint.h>

#include "iterhash/error.h"

#define MOST_SHARDS 4096

typedef struct shard {
  uint32_t number, count; /* 1 <= number <= count <= MOST_SHARDS */
} shard;

/* Reads "I/N". `what` names it in a message. */
bool shard_parse(const char *text, const char *what, shard *parsed, iterhash_error *error);

#endif
