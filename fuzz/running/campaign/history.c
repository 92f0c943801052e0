#include "fuzz/running/campaign/history.h"

#include <inttypes.h>
#include <time.h>

#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

void history_start(history *kept, const campaign_plan *plan, const store *opened) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  char stamp[32];
  strftime(stamp, sizeof stamp, "%Y%m%dT%H%M%S", gmtime(&now.tv_sec));
  *kept = (history){.record = json_new_document(HISTORY_FORMAT, HISTORY_VERSION)};
  kept->path = text_format("%s/" STORE_HISTORY "/%s.%09ld-%" PRIu32 ".json", opened->root, stamp,
                           now.tv_nsec, plan->part.number);
  json_t *kernels = json_array();
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    if (iterhash_kernel_available(kernel))
      json_array_append_new(kernels, json_string(iterhash_kernel_name(kernel)));
  json_t *part = json_sprintf("%" PRIu32 "/%" PRIu32, plan->part.number, plan->part.count);
  json_object_update_new(kept->record,
                         json_pack("{s:o, s:o, s:o, s:[]}", "shard", part, "seed",
                                   json_hex(plan->seed), "kernels", kernels, "timeline"));
}

void history_release(history *kept) {
  json_decref(kept->record);
  free(kept->path);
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

static json_t *run_entry(const pairing *listed, json_t *errors) {
  const char *target = listed->target->name, *engine = pairing_engine_name(listed);
  json_t *run = json_pack("{s:s, s:s, s:I, s:f, s:I}", "target", target, "engine", engine,
                          "executions", (json_int_t)listed->executions, "seconds", listed->seconds,
                          "edges", (json_int_t)listed->edges);
  const char *error = listed->error;
  if (error == NULL && listed->executions == 0) error = "it ran nothing";
  if (error == NULL) return run;
  AUTO_FREE char *message = text_format("%s on %s: %s", target, engine, error);
  json_array_append_new(errors, json_text(message));
  json_object_set_new(run, "error", json_text(error));
  return run;
}

bool history_write(history *kept, const pairing_list *pairings, run_state state,
                   iterhash_error *error) {
  json_t *runs = json_array(), *errors = json_array();
  json_t *families = json_object(), *operations = json_object();
  for (size_t i = 0; i < pairings->count; i++)
    json_array_append_new(runs, run_entry(&pairings->items[i], errors));
  if (!routines_are_finished(state.routines))
    json_array_append_new(errors,
                          json_string("the enumeration of the core's routines did not finish"));
  if (!state.ended) json_array_insert_new(errors, 0, json_string("the run did not reach its end"));
  json_object_set_new(kept->record, "routines", routines_to_json(state.routines));
  for (iterhash_family_id id = 0; id < ITERHASH_FAMILY_COUNT; id++)
    json_object_set_new(families, iterhash_family_at(id)->name, by_kernel(kept->counts.hashes[id]));
  for (iterhash_op op = 0; op < ITERHASH_OP_COUNT; op++)
    json_object_set_new(operations, iterhash_op_at(op)->name,
                        by_kernel(kept->counts.operations[op]));
  json_object_update_new(kept->record,
                         json_pack("{s:f, s:I, s:b, s:o, s:o, s:o, s:o}", "seconds", state.seconds,
                                   "executions", (json_int_t)kept->counts.executions, "interrupted",
                                   state.interrupted || !state.ended, "errors", errors, "runs",
                                   runs, "families", families, "operations", operations));
  return json_write(kept->path, kept->record, error);
}

static bool read_runs(json_file *file, iterhash_error *error) {
  const json_t *runs = NULL, *value = NULL;
  bool ok = json_get(file, file->root, "runs", JSON_ARRAY, true, &runs, error);
  for (size_t i = 0; ok && i < json_array_size(runs); i++) {
    const json_t *run = json_item(file, runs, i);
    ok = json_expect(run, JSON_OBJECT, "a run", error) &&
         json_get(file, run, "target", JSON_STRING, true, &value, error) &&
         json_get(file, run, "engine", JSON_STRING, true, &value, error) &&
         json_get(file, run, "executions", JSON_REAL, true, &value, error);
  }
  return ok;
}

/* A member of the wrong type would count as nothing, and could turn a failed run into a clean one.
 */
static bool read_record(json_file *file, void *record, iterhash_error *error) {
  static const struct {
    const char *key;
    json_type type;
    bool required;
  } members[] = {{"seconds", JSON_REAL, true},       {"executions", JSON_REAL, true},
                 {"interrupted", JSON_TRUE, true},   {"kernels", JSON_ARRAY, false},
                 {"timeline", JSON_ARRAY, false},    {"families", JSON_OBJECT, false},
                 {"operations", JSON_OBJECT, false}, {"routines", JSON_OBJECT, false},
                 {"errors", JSON_ARRAY, true}};
  bool ok = json_check_document(file, HISTORY_FORMAT, HISTORY_VERSION, error);
  for (size_t i = 0; ok && i < COUNT_OF(members); i++)
    ok = json_get(file, file->root, members[i].key, members[i].type, members[i].required,
                  &(const json_t *){NULL}, error);
  text_list errors = {0};
  const char *text = NULL;
  ok = ok && json_get_texts(file, file->root, "errors", &errors, error) && read_runs(file, error) &&
       json_get_text(file, file->root, "shard", &text, error) &&
       shard_parse(text, "\"shard\"", &(shard){0}, error);
  text_list_release(&errors);
  if (ok) *(json_t **)record = json_incref(file->root);
  return ok || json_blame(file, error, error);
}

json_t *history_read(const char *path, iterhash_error *error) {
  json_t *record = NULL;
  json_file_read(path, STORE_MAX_DOCUMENT, read_record, &record, error);
  return record;
}
