/* A string's signature is its hash under every key. The distance between two signatures is the
 * number of keys that tell the strings apart. */
#ifndef REFERENCE_EXACT_SIGNATURES_H
#define REFERENCE_EXACT_SIGNATURES_H

#include "reference/exact/job.h"

/* Keys come in groups of 64, and a group has one word for each output bit. */
typedef struct signatures {
  size_t row_count, key_count, groups, planes;
  uint64_t *words;
} signatures;

/* For estimates. */
double signatures_words_per_row(const job *j);

/* Of the rows with at most `length` characters. Free `words` afterwards, even after a failure. */
bool signatures_compute(const job *j, uint64_t length, signatures *table);

/* Equal for two rows that agree on keys `first` to `end` - 1, and otherwise seldom. */
uint64_t signatures_fingerprint(const signatures *table, size_t row, size_t first, size_t end);

/* The distance, or any number from `enough` up if it is that large. */
static inline uint64_t signatures_distance(const signatures *table, size_t first, size_t second,
                                           uint64_t enough) {
  size_t planes = table->planes, width = table->groups * planes;
  const uint64_t *a = table->words + first * width, *b = table->words + second * width;
  uint64_t distance = 0;
  for (size_t group = 0; group < width && distance < enough; group += planes) {
    uint64_t differing = 0;
    for (size_t word = group; word < group + planes; word++) differing |= a[word] ^ b[word];
    distance += (uint64_t)__builtin_popcountll(differing);
  }
  return distance;
}

#endif
