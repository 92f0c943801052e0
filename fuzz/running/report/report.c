#include "fuzz/running/report/report.h"

#include "fuzz/running/report/members.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

enum { MOST_SHARDS_NAMED = 16 };

static const struct {
  const char *name;
  void (*write)(FILE *out, const json_t *summary);
} renderings[] = {{"junit.xml", write_junit},
                  {"summary.md", write_markdown},
                  {"report.html", write_campaign_page}};

bool report_write(const char *folder, const json_t *summary, iterhash_error *error) {
  AUTO_FREE char *json_path = path_join(folder, "report.json");
  bool ok = json_write(json_path, summary, error);
  for (size_t i = 0; ok && i < COUNT_OF(renderings); i++) {
    text_builder builder;
    text_builder_open(&builder);
    renderings[i].write(builder.stream, summary);
    AUTO_FREE char *text = text_builder_take(&builder);
    AUTO_FREE char *path = path_join(folder, renderings[i].name);
    ok = file_write(path, text, builder.size, false, error);
  }
  return ok;
}

char *report_missing_shards(const json_t *summary) {
  const json_t *missing = json_object_get(summary, "missing_shards");
  size_t count = json_array_size(missing);
  text_builder text;
  text_builder_open(&text);
  fputs(count == 1 ? "shard" : "shards", text.stream);
  for (size_t i = 0; i < count && i < MOST_SHARDS_NAMED; i++)
    fprintf(text.stream, "%s %s", i == 0 ? "" : ",", json_string_value(json_array_get(missing, i)));
  if (count > MOST_SHARDS_NAMED) fprintf(text.stream, " and %zu more", count - MOST_SHARDS_NAMED);
  return text_builder_take(&text);
}

routine_cells cells_of_routine(const json_t *summary, json_t *by_width) {
  routine_cells cells = {0};
  const char *width;
  json_t *passed;
  json_object_foreach(by_width, width, passed) {
    cells.passed += json_number_value(passed);
    cells.total += number_at(summary, "length_classes");
  }
  return cells;
}

routine_cells cells_of_all_routines(const json_t *summary, size_t *routines) {
  routine_cells sum = {0};
  const char *routine, *kernel;
  json_t *by_kernel, *by_width;
  *routines = 0;
  json_object_foreach(json_object_get(summary, "routines"), routine, by_kernel) {
    json_object_foreach(by_kernel, kernel, by_width) {
      routine_cells cells = cells_of_routine(summary, by_width);
      sum = (routine_cells){sum.passed + cells.passed, sum.total + cells.total};
      ++*routines;
    }
  }
  return sum;
}

char *report_enumeration(const json_t *summary) {
  size_t routines = 0;
  routine_cells cells = cells_of_all_routines(summary, &routines);
  if (routines == 0) return text_copy("Enumeration: not run; it runs only with the target 'hash'.");
  return text_format("Enumeration: %.0f of %.0f passed (%zu routines of the kernels, 4 widths, "
                     "%.0f classes of length).",
                     cells.passed, cells.total, routines, number_at(summary, "length_classes"));
}

char *joined_texts_at(const json_t *object, const char *key, const char *separator) {
  text_list texts = {0};
  EACH_ITEM(text, object, key)
  text_list_add(&texts, json_is_string(text) ? json_string_value(text) : "");
  char *joined = text_list_join(&texts, separator);
  text_list_release(&texts);
  return joined;
}

char *coverage_in_words(const json_t *run) {
  if (size_at(run, "builds") == 0) return text_copy("Not run.");
  AUTO_FREE char *routes = joined_texts_at(run, "routes", "; ");
  AUTO_FREE char *builds = joined_texts_at(run, "builds", "; ");
  AUTO_FREE char *warnings = joined_texts_at(run, "warnings", "; ");
  AUTO_FREE char *lines = number_at(run, "lines") == 0
                              ? text_copy("Lines were not counted.")
                              : text_format("%zu of %.0f lines never ran.",
                                            size_at(run, "uncovered"), number_at(run, "lines"));
  return text_format("%.100s, by %s, on up to %.0f characters. Builds: %s. GMP judged %d%%. %s%s%s",
                     text_at(run, "spec"), routes, number_at(run, "longest"), builds,
                     (int)(100 * number_at(run, "gmp_share")), lines,
                     *warnings != '\0' ? " Warnings: " : "", warnings);
}
