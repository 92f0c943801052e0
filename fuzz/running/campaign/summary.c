#include "fuzz/running/campaign/summary.h"

#include <inttypes.h>

#include "fuzz/cases/case/finding.h"
#include "fuzz/running/campaign/history.h"
#include "fuzz/running/report/report.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

enum { MOST_TIMELINE_POINTS = 400 };

/* Adds the number or the object of numbers under `key`, to any depth. */
static void add_member(json_t *sum, json_t *part, const char *key) {
  json_t *added = json_object_get(part, key), *held = json_object_get(sum, key), *value;
  const char *inner;
  if (json_is_object(added)) {
    if (held == NULL) json_object_set_new(sum, key, held = json_object());
    json_object_foreach(added, inner, value) add_member(held, added, inner);
  } else if (json_is_integer(added)) {
    json_object_set_new(sum, key,
                        json_integer(json_integer_value(held) + json_integer_value(added)));
  } else if (json_is_real(added)) {
    json_object_set_new(sum, key, json_real(json_number_value(held) + json_real_value(added)));
  }
}

/* Keeps the larger of each pair of integers, to any depth. */
static void keep_largest(json_t *held, json_t *offered) {
  const char *key;
  json_t *value;
  json_object_foreach(offered, key, value) {
    json_t *same = json_object_get(held, key);
    if (same == NULL || json_integer_value(value) > json_integer_value(same))
      json_object_set(held, key, value);
    keep_largest(same, same == NULL ? NULL : value);
  }
}

static bool same_member(const json_t *a, const json_t *b, const char *key) {
  return json_equal(json_object_get(a, key), json_object_get(b, key));
}

static void add_run(json_t *runs, json_t *run) {
  size_t index;
  json_t *held;
  json_array_foreach(runs, index, held) {
    if (!same_member(held, run, "target") || !same_member(held, run, "engine")) continue;
    add_member(held, run, "executions");
    add_member(held, run, "seconds");
    if (number_at(run, "edges") > number_at(held, "edges"))
      json_object_set(held, "edges", json_object_get(run, "edges"));
    json_object_del(held, "error");
    json_object_update_missing(held, run);
    return;
  }
  json_array_append(runs, run);
}

/* Records follow each other on one axis of time, whichever machine made them. */
static void add_timeline(json_t *summary, const json_t *record) {
  json_t *timeline = json_object_get(summary, "timeline"), *point;
  json_t *last = json_array_get(timeline, json_array_size(timeline) - 1);
  size_t index;
  json_array_foreach(json_object_get(record, "timeline"), index, point) {
    add_member(point, summary, "seconds");
    add_member(point, summary, "executions");
    if (number_at(last, "edges") > number_at(point, "edges"))
      json_object_set(point, "edges", json_object_get(last, "edges"));
    json_array_append(timeline, point);
  }
  while (json_array_size(timeline) > MOST_TIMELINE_POINTS)
    for (size_t i = 1; i + 1 < json_array_size(timeline); i++) json_array_remove(timeline, i);
}

static void add_record(json_t *summary, json_t *record, json_t *errors_by_shard) {
  static const char *const sums[] = {"seconds", "executions", "families", "operations"};
  size_t index;
  json_t *item, *kernels = json_object_get(summary, "kernels");
  add_timeline(summary, record);
  for (size_t i = 0; i < COUNT_OF(sums); i++) add_member(summary, record, sums[i]);
  keep_largest(json_object_get(summary, "routines"), json_object_get(record, "routines"));
  json_array_foreach(json_object_get(record, "runs"), index, item)
      add_run(json_object_get(summary, "runs"), item);
  json_array_foreach(json_object_get(record, "kernels"), index, item) {
    size_t at = 0;
    while (at < json_array_size(kernels) && !json_equal(json_array_get(kernels, at), item)) at++;
    if (at == json_array_size(kernels)) json_array_append(kernels, item);
  }
  json_object_set(summary, "interrupted", json_object_get(record, "interrupted"));
  const char *part = json_string_value(json_object_get(record, "shard"));
  json_object_set(errors_by_shard, part, json_object_get(record, "errors"));
}

/* A shard that was never merged in has no record that could say so. */
static void add_missing_shards(json_t *summary, json_t *by_shard, bool merged, bool as_whole) {
  json_t *missing = json_object_get(summary, "missing_shards"), *unused;
  bool seen[MOST_SHARDS + 1] = {false}, is_error = merged;
  const char *text;
  json_object_foreach(by_shard, text, unused) {
    shard part = {1, 1};
    shard_parse(text, "", &part, NULL);
    size_t before = json_array_size(missing);
    for (uint32_t number = 1; !seen[part.count] && number <= part.count; number++) {
      AUTO_FREE char *name = text_format("%" PRIu32 "/%" PRIu32, number, part.count);
      if (json_object_get(by_shard, name) == NULL)
        json_array_append_new(missing, json_string(name));
    }
    size_t absent = json_array_size(missing) - before;
    is_error |= as_whole && absent != 0 && absent + 1 < part.count;
    seen[part.count] = true;
  }
  if (!is_error || json_array_size(missing) == 0) return;
  AUTO_FREE char *names = report_missing_shards(summary);
  json_array_append_new(json_object_get(summary, "errors"),
                        json_sprintf("missing from the campaign: %s", names));
}

/* A pairing that a later run left out, and that never ran, is no part of the campaign. */
static void drop_idle_runs(json_t *summary) {
  json_t *runs = json_object_get(summary, "runs");
  for (size_t i = json_array_size(runs); i-- > 0;)
    if (number_at(json_array_get(runs, i), "executions") == 0) json_array_remove(runs, i);
}

static bool add_history(const store *opened, bool as_whole, json_t *summary,
                        iterhash_error *error) {
  text_list files = {0};
  bool ok = store_list(opened->root, STORE_HISTORY, &files, error);
  /* Only each shard's latest run can still be in error. */
  json_t *errors_by_shard = json_object(), *errors = json_object_get(summary, "errors"), *latest;
  for (size_t i = 0; ok && i < files.count; i++) {
    json_t *record = history_read(files.items[i], error);
    ok = record != NULL;
    if (ok) add_record(summary, record, errors_by_shard);
    json_decref(record);
  }
  const char *part;
  size_t index;
  json_t *message;
  json_object_foreach(errors_by_shard, part, latest) {
    json_array_foreach(latest, index, message) {
      json_array_append_new(errors,
                            strcmp(part, "1/1") == 0
                                ? json_incref(message)
                                : json_sprintf("shard %s: %s", part, json_string_value(message)));
    }
  }
  if (json_array_size(errors) == 0) drop_idle_runs(summary);
  if (json_array_size(errors) == 0 && json_array_size(json_object_get(summary, "runs")) == 0)
    json_array_append_new(errors,
                          json_string("nothing was tested: no run recorded any executions"));
  add_missing_shards(summary, errors_by_shard, opened->merged, as_whole);
  json_decref(errors_by_shard);
  text_list_release(&files);
  return ok;
}

static json_t *finding_entry(const char *path, iterhash_error *error) {
  finding found;
  if (!finding_read(path, &found, error)) return NULL;
  AUTO_FREE char *quoted = text_shell_quote(path);
  AUTO_FREE char *command = text_format("iterhash repro %s", quoted);
  const char *const members[][2] = {
      {"file", path},           {"kind", finding_kind_name(found.kind)},
      {"cause", found.cause},   {"detail", found.detail},
      {"target", found.target}, {"engine", found.engine},
      {"command", command}};
  json_t *entry = json_object();
  for (size_t i = 0; i < COUNT_OF(members); i++) json_put_text(entry, members[i][0], members[i][1]);
  finding_release(&found);
  return entry;
}

/* Lists a part of the folder under its own name. */
static bool add_files(const store *opened, json_t *summary, const char *part,
                      json_t *(*entry_of)(const char *, iterhash_error *), iterhash_error *error) {
  text_list files = {0};
  json_t *entries = json_array();
  bool ok = json_object_set_new(summary, part, entries) == 0 &&
            store_list(opened->root, part, &files, error);
  for (size_t i = 0; ok && i < files.count; i++)

    ok = json_array_append_new(entries, entry_of(files.items[i], error)) == 0;
  text_list_release(&files);
  return ok;
}

static void count_findings(json_t *summary) {
  size_t i, j;
  json_t *run, *found;
  json_array_foreach(json_object_get(summary, "runs"), i, run) {
    json_int_t count = 0;
    json_array_foreach(json_object_get(summary, STORE_FINDINGS), j, found) count +=
        same_member(run, found, "target") && same_member(run, found, "engine");
    json_object_set_new(run, "findings", json_integer(count));
  }
}

json_t *summary_of(const store *opened, bool as_whole, iterhash_error *error) {
  json_t *summary = json_new_document("iterhash-report", 1);
  json_object_update_new(
      summary,
      json_pack("{s:o, s:f, s:i, s:b, s:[], s:[], s:[], s:[], s:{}, s:{}, s:{}, s:i, s:[]}",
                "folder", json_text(opened->root), "seconds", 0.0, "executions", 0, "interrupted",
                0, "errors", "kernels", "runs", "timeline", "families", "operations", "routines",
                "length_classes", ENUMERATED_CLASSES, "missing_shards"));
  if (!add_history(opened, as_whole, summary, error) ||
      !add_files(opened, summary, STORE_FINDINGS, finding_entry, error) ||
      !add_files(opened, summary, STORE_FIXED, finding_entry, error) ||
      !add_files(opened, summary, STORE_COLLISIONS, opened->targets->describe_result, error)) {
    json_decref(summary);
    return NULL;
  }
  count_findings(summary);
  return summary;
}
