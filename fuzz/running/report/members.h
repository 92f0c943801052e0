/* Reads a summary, in which any member may be missing. */
#ifndef FUZZ_RUNNING_REPORT_MEMBERS_H
#define FUZZ_RUNNING_REPORT_MEMBERS_H

#include <stdio.h>

#include "fuzz/support/json.h"

/* Declares `item` and runs through the array under `key`. */
#define EACH_ITEM(item, object, key)                                                               \
  for (size_t item##_index = 0; item##_index < size_at(object, key); item##_index++)               \
    for (const json_t *(item) = json_array_get(json_object_get(object, key), item##_index);        \
         (item) != NULL; (item) = NULL)

static inline const char *text_at(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text != NULL ? text : "";
}

static inline size_t size_at(const json_t *object, const char *key) {
  return json_array_size(json_object_get(object, key));
}

/* The strings of an array in one, to be freed. */
char *joined_texts_at(const json_t *object, const char *key, const char *separator);

static inline double rate_of(const json_t *run) {
  return number_at(run, "seconds") > 0 ? number_at(run, "executions") / number_at(run, "seconds")
                                       : 0;
}

/* In a few words. A campaign with errors is never called clean. */
static inline const char *outcome_in_words(const json_t *summary) {
  if (size_at(summary, "findings") != 0) return "findings are open";
  if (size_at(summary, "errors") != 0) return "incomplete";
  return size_at(summary, "missing_shards") != 0 ? "no findings in this shard" : "no findings";
}

/* A suite's runs are checks of a user's code, and it has no timeline or enumeration. */
static inline bool is_suite(const json_t *summary) {
  return json_object_get(summary, "suite") != NULL;
}

/* What one such check covered, as a sentence; to be freed. */
char *coverage_in_words(const json_t *run);

/* Counts of the enumeration's pairs of a width and a class of length. */
typedef struct routine_cells {
  double passed, total;
} routine_cells;

routine_cells cells_of_routine(const json_t *summary, json_t *by_width);
routine_cells cells_of_all_routines(const json_t *summary, size_t *routines);

void write_junit(FILE *out, const json_t *summary);
void write_markdown(FILE *out, const json_t *summary);
void write_campaign_page(FILE *out, const json_t *summary);

#endif
