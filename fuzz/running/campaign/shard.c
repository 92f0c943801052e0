#include "fuzz/running/campaign/shard.h"

#include "fuzz/support/failure.h"

bool shard_parse(const char *text, const char *what, shard *parsed, iterhash_error *error) {
  const char *slash = strchr(text, '/');
  uint64_t number = 0, count = 0;
  if (slash != NULL) {
    iterhash_parse_number((iterhash_span){text, (size_t)(slash - text)}, "I", &number, NULL);
    iterhash_parse_number(iterhash_span_of(slash + 1), "N", &count, NULL);
  }
  if (number < 1 || number > count || count > MOST_SHARDS)
    return FAILURE(error, "%s must be I/N with 1 <= I <= N <= %d, not '%s'", what, MOST_SHARDS,
                   text);
  *parsed = (shard){(uint32_t)number, (uint32_t)count};
  return true;
}
