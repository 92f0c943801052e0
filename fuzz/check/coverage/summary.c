#include "fuzz/check/coverage/summary.h"

#include "fuzz/check/coverage/advice.h"
#include "fuzz/models/ring.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define SOURCE_LIMIT ((size_t)1 << 26)
#define MOST_FUNCTIONS 40 /* each name in C++ takes a process */

static void add_builds(const subject *built, const check_result *result, json_t *summary) {
  json_t *names = json_array(), *details = json_array(), *absent = json_array();
  build_record sum = {0}, first = {0};
  for (build_kind kind = 0; kind < BUILD_KINDS; kind++) {
    const subject_build *build = &built->builds[kind];
    const build_record *record = &result->records[kind];
    AUTO_FREE char *name = build_describe(built->recipe, kind);
    if (build->absence != NULL)
      json_array_append_new(absent, json_pack("{s:s, s:o}", "build", build_at(kind)->name, "reason",
                                              json_text(build->absence)));
    if (build->absence != NULL || (record->executions == 0 && !build->same_as_plain)) continue;
    json_array_append_new(names, json_text(name));
    json_array_append_new(
        details,
        json_pack("{s:s, s:I, s:I, s:I, s:b}", "build", build_at(kind)->name, "executions",
                  (json_int_t)record->executions, "longest", (json_int_t)record->longest, "lengths",
                  (json_int_t)record->lengths, "same_as_plain", build->same_as_plain));
    if (first.executions == 0) first = *record;
    sum.executions += record->executions;
    sum.by_gmp += record->by_gmp;
    sum.longest = larger(sum.longest, record->longest);
  }
  json_object_update_new(
      summary, json_pack("{s:I, s:o, s:o, s:o, s:I, s:f}", "executions",
                         (json_int_t)first.executions, "builds", names, "by_build", details,
                         "not_run", absent, "longest", (json_int_t)sum.longest, "gmp_share",
                         (double)sum.by_gmp / (double)larger(1, sum.executions)));
}

static char *read_source(const source_lines *file) {
  uint8_t *text = NULL;
  size_t size = 0;
  return file_read(file->path, SOURCE_LIMIT, &text, &size, NULL) ? (char *)text : text_copy("");
}

static void add_functions(const subject *built, const check_reach *reach, source_lines *file,
                          json_t *unrun) {
  for (size_t line = 0; line < file->line_count && json_array_size(unrun) < MOST_FUNCTIONS;
       line++) {
    size_t i = 0;
    if (state_of_line(file, line) != LINE_NEVER_RAN) continue;
    while (i < file->function_count && file->functions[i].line != line) i++;
    if (i == file->function_count) continue;
    AUTO_FREE char *name = line_counts_name(built, file->functions[i].name);
    AUTO_FREE char *option = advise_on_function(reach, name);
    json_t *entry = json_pack("{s:o, s:I, s:o}", "file", json_text(file->path), "line",
                              (json_int_t)line, "function", json_text(name));
    json_put_text(entry, "option", option);
    json_array_append_new(unrun, entry);
  }
}

static void add_lines(const check_plan *plan, const subject *built, const line_counts *counts,
                      json_t *summary) {
  check_reach reach = {plan->task.routes, subject_runs(built, AS_FIRST_X86),
                       .had_other_processors =
                           subject_runs(built, AS_AARCH64) && subject_runs(built, AS_S390X)};
  text_list sources = {0};
  for (size_t i = 0; i < counts->file_count; i++) {
    AUTO_FREE char *text = read_source(&counts->files[i]);
    text_list_add(&sources, text);
    reach.asks_the_processor |= source_asks_the_processor(text);
  }
  json_t *uncovered = json_array(), *unrun = json_array(), *left_out = json_array();
  json_int_t lines = 0;
  for (source_lines *file = counts->files; file < counts->files + counts->file_count; file++) {
    for (size_t line = 0; line < file->line_count; line++) {
      lines += state_of_line(file, line) != LINE_NO_CODE;
      if (state_of_line(file, line) != LINE_NEVER_RAN) continue;
      AUTO_FREE char *place = text_format("%s:%zu", file->path, line);
      json_array_append_new(uncovered, json_text(place));
    }
    add_functions(built, &reach, file, unrun);
    advise_on_branches(&reach, file, sources.items[file - counts->files], left_out);
  }
  text_list_release(&sources);
  json_object_update_new(summary,
                         json_pack("{s:I, s:o, s:o, s:o}", "lines", lines, "uncovered", uncovered,
                                   "functions_not_run", unrun, "not_compiled", left_out));
}

void coverage_summarize(const check_plan *plan, const subject *built, check_result *result) {
  json_t *summary = result->coverage =
      json_pack("{s:o, s:[]}", "spec", json_text(plan->spec), "routes");
  json_put_text(summary, "inferred", result->likeness);
  for (uint32_t taken = 0; taken < ROUTE_KINDS; taken++)
    if (task_has(&plan->task, taken))
      json_array_append_new(json_object_get(summary, "routes"),
                            json_string(call_route_names[taken]));
  add_builds(built, result, summary);
  line_counts counts = {0};
  iterhash_error error;
  if (!result->has_finding && subject_runs(built, AS_SANITIZED) &&
      !line_counts_read(built, &counts, &error))
    text_list_format(&result->warnings, "the lines that ran could not be counted: %s",
                     error.message);
  add_lines(plan, built, &counts, summary);
  line_counts_release(&counts);
}
