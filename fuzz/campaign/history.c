#include "fuzz/campaign/history.h"

#include <inttypes.h>
#include <time.h>

#include "fuzz/campaign/summary.h"
#include "fuzz/support/memory.h"

void history_start(history *kept, const campaign_plan *plan, const store *opened) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  char stamp[32];
  strftime(stamp, sizeof stamp, "%Y%m%dT%H%M%S", gmtime(&now.tv_sec));
  *kept = (history){.record = json_new_document(HISTORY_FORMAT, HISTORY_VERSION)};
  kept->path = text_format("%s/" STORE_HISTORY "/%s.%09ld-%" PRIu32 ".json", opened->root, stamp,
                           now.tv_nsec, plan->shard);
  json_t *kernels = json_array();
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    if (iterhash_kernel_available(kernel))
      json_array_append_new(kernels, json_string(iterhash_kernel_name(kernel)));
  json_t *shard = json_sprintf("%" PRIu32 "/%" PRIu32, plan->shard, plan->shard_count);
  json_object_update_new(kept->record,
                         json_pack("{s:o, s:o, s:o, s:[]}", "shard", shard, "seed",
                                   json_hex(plan->seed), "kernels", kernels, "timeline"));
}

void history_release(history *kept) {
  json_decref(kept->record);
  free(kept->path);
}

void history_add_counts(history *kept, const tally *counts) {
  kept->counts.executions += counts->executions;
  for (size_t kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    for (size_t i = 0; i < ITERHASH_FAMILY_COUNT; i++)
      kept->counts.hashes[i][kernel] += counts->hashes[i][kernel];
    for (size_t i = 0; i < ITERHASH_OP_COUNT; i++)
      kept->counts.operations[i][kernel] += counts->operations[i][kernel];
  }
}

void history_add_point(history *kept, double seconds, uint64_t executions, uint64_t edges) {
  json_array_append_new(json_object_get(kept->record, "timeline"),
                        json_pack("{s:f, s:I, s:I}", "seconds", seconds, "executions",
                                  (json_int_t)executions, "edges", (json_int_t)edges));
}

static json_t *by_kernel(const uint64_t counts[ITERHASH_KERNEL_COUNT]) {
  json_t *row = json_object();
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    json_object_set_new(row, iterhash_kernel_name(kernel),
                        json_integer((json_int_t)counts[kernel]));
  return row;
}

static json_t *run_entry(const pairing *listed, bool ended, json_t *errors) {
  const char *target = listed->target->name, *engine = pairing_engine_name(listed);
  json_t *run = json_pack("{s:s, s:s, s:I, s:f, s:I}", "target", target, "engine", engine,
                          "executions", (json_int_t)listed->executions, "seconds", listed->seconds,
                          "edges", (json_int_t)listed->edges);
  const char *error = listed->error;
  if (error == NULL && ended && listed->executions == 0) error = "it ran nothing";
  if (error == NULL) return run;
  AUTO_FREE char *message = text_format("%s on %s: %s", target, engine, error);
  json_array_append_new(errors, json_text(message));
  json_object_set_new(run, "error", json_text(error));
  return run;
}

bool history_write(history *kept, const pairing_list *pairings, double seconds, bool ended,
                   bool interrupted, iterhash_error *error) {
  json_t *runs = json_array(), *errors = json_array();
  json_t *families = json_object(), *operations = json_object();
  for (size_t i = 0; i < pairings->count; i++)
    json_array_append_new(runs, run_entry(&pairings->items[i], ended, errors));
  if (!ended) json_array_append_new(errors, json_string("the run did not reach its end"));
  for (iterhash_family_id id = 0; id < ITERHASH_FAMILY_COUNT; id++)
    json_object_set_new(families, iterhash_family_at(id)->name, by_kernel(kept->counts.hashes[id]));
  for (iterhash_op op = 0; op < ITERHASH_OP_COUNT; op++)
    json_object_set_new(operations, iterhash_op_at(op)->name,
                        by_kernel(kept->counts.operations[op]));
  json_object_update_new(kept->record,
                         json_pack("{s:f, s:I, s:b, s:o, s:o, s:o, s:o}", "seconds", seconds,
                                   "executions", (json_int_t)kept->counts.executions, "interrupted",
                                   interrupted || !ended, "errors", errors, "runs", runs,
                                   "families", families, "operations", operations));
  return json_write(kept->path, kept->record, error);
}
