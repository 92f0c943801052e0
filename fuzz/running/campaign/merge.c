#include "fuzz/running/campaign/merge.h"

#include "fuzz/running/campaign/corpus.h"
#include "fuzz/running/campaign/history.h"
#include "fuzz/support/memory.h"

/* A record grows while its run lasts, so either copy may be the later one. */
static bool merge_record(const char *source, const char *copy, iterhash_error *error) {
  json_t *offered = history_read(source, error), *held = NULL;
  bool ok = offered != NULL && (!path_exists(copy) || (held = history_read(copy, error)) != NULL);
  if (ok && (held == NULL || number_at(offered, "seconds") > number_at(held, "seconds")))
    ok = json_write(copy, offered, error);
  json_decref(offered);
  json_decref(held);
  return ok;
}

static bool merge_finding(const char *source, const char *copy, iterhash_error *error) {
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  return path_exists(copy) || (file_read(source, SIZE_MAX / 2, &bytes, &size, error) &&
                               file_write(copy, bytes, size, true, error));
}

bool campaign_merge(store *into, const char *source, iterhash_error *error) {
  const struct {
    const char *name;
    bool (*merge)(const char *source, const char *copy, iterhash_error *error);
  } parts[] = {{STORE_HISTORY, merge_record},
               {STORE_FINDINGS, merge_finding},
               {STORE_FIXED, merge_finding},
               {STORE_COLLISIONS, into->targets->merge_result}};

  bool ok = store_check(source, error) && store_mark_merged(into, error);
  for (size_t i = 0; ok && i < COUNT_OF(parts); i++) {
    text_list files = {0};
    ok = store_list(source, parts[i].name, &files, error);
    for (size_t j = 0; ok && j < files.count; j++) {
      AUTO_FREE char *copy =
          text_format("%s/%s/%s", into->root, parts[i].name, path_name(files.items[j]));
      ok = parts[i].merge(files.items[j], copy, error);
    }
    text_list_release(&files);
  }
  corpus_change change = {0};
  return ok && corpus_merge(into->targets, source, into->root, &change, error);
}
