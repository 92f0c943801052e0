#include "cli/views/check.h"

#include <string.h>

#include "cli/views/finding_view.h"
#include "fuzz/check/subject/trust.h"
#include "fuzz/running/report/members.h"
#include "fuzz/support/memory.h"

enum { MOST_RANGES = 24, MOST_FUNCTIONS = 12, LONGEST_SPEC = 160 };

json_t *check_to_json(const check_plan *plan, const check_result *result) {
  json_t *findings = json_array();
  if (result->has_finding) {
    json_t *entry = finding_to_json(&result->found);
    json_put_text(entry, "file", result->file);
    json_put_text(entry, "test", result->test_file);
    json_put_text(entry, "test_command", result->test_command);
    json_array_append_new(findings, entry);
  }
  json_t *whole = json_pack("{s:i, s:f, s:I, s:b, s:o, s:o, s:o}", "executions", 0, "seconds",
                            result->seconds, "seed", (json_int_t)plan->seed, "interrupted",
                            *plan->interrupted, "findings", findings, "warnings",
                            json_texts(&result->warnings), "fixed", json_texts(&result->fixed));
  json_object_update(whole, result->coverage);
  return whole;
}

/* A path below the current folder is shown from there. */
static const char *shorten(const char *path, const char *folder) {
  return text_starts_with(path, folder) && path[strlen(folder)] == '/' ? path + strlen(folder) + 1
                                                                       : path;
}

static void view_builds(const json_t *coverage) {
  const json_t *names = json_object_get(coverage, "builds");
  EACH_ITEM(build, coverage, "by_build") {
    const char *label = build_index == 0 ? "builds" : "",
               *name = json_string_value(json_array_get(names, build_index));
    if (json_is_true(json_object_get(build, "same_as_plain"))) {
      view_row(label, "%s: the same code as plain", name);
    } else if (number_at(build, "lengths") == 0) {
      view_row(label, "%s: %.0f cases", name, number_at(build, "executions"));
    } else {
      view_row(label, "%s: %.0f cases, every length up to %.0f", name,
               number_at(build, "executions"), number_at(build, "lengths") - 1);
    }
  }
  EACH_ITEM(build, coverage, "not_run")
  view_row("not run", "%s: %s", text_at(build, "build"), text_at(build, "reason"));
}

static void add_range(text_list *ranges, size_t start, size_t end) {
  if (start == end) text_list_format(ranges, "%zu", start);
  if (start != end) text_list_format(ranges, "%zu-%zu", start, end);
}

/* The list is of "FILE:LINE", in order. */
static void view_lines(const json_t *uncovered, const char *folder) {
  for (size_t i = 0; i < json_array_size(uncovered);) {
    const char *first = json_string_value(json_array_get(uncovered, i)), *place = first;
    AUTO_FREE char *prefix = text_format("%.*s", (int)(strrchr(first, ':') + 1 - first), first);
    text_list ranges = {0};
    while (place != NULL && text_starts_with(place, prefix)) {
      size_t start = strtoul(strrchr(place, ':') + 1, NULL, 10), end = start;
      while ((place = json_string_value(json_array_get(uncovered, ++i))) != NULL &&
             text_starts_with(place, prefix) &&
             strtoul(strrchr(place, ':') + 1, NULL, 10) == end + 1)
        end++;
      if (ranges.count == MOST_RANGES) text_list_add(&ranges, "and more");
      if (ranges.count < MOST_RANGES) add_range(&ranges, start, end);
    }
    AUTO_FREE char *joined = text_list_join(&ranges, ", ");
    view_row("", "%s %s", shorten(prefix, folder), joined);
    text_list_release(&ranges);
  }
}

static void view_unrun(const json_t *coverage, const char *folder) {
  if (number_at(coverage, "lines") == 0) {
    view_row("lines", "not counted: none of the subject was compiled here");
    return;
  }
  size_t missed = size_at(coverage, "uncovered");
  if (missed == 0) view_row("lines", "all %.0f ran", number_at(coverage, "lines"));
  if (missed != 0)
    view_row("lines", "%zu of %.0f never ran:", missed, number_at(coverage, "lines"));
  view_lines(json_object_get(coverage, "uncovered"), folder);
  EACH_ITEM(function, coverage, "functions_not_run") {
    const char *option = text_at(function, "option");
    if (function_index == MOST_FUNCTIONS)
      view_row("never ran", "more functions, which --json lists");
    if (function_index < MOST_FUNCTIONS)
      view_row("never ran", "%s, at %s:%.0f%s%s", text_at(function, "function"),
               shorten(text_at(function, "file"), folder), number_at(function, "line"),
               *option != '\0' ? "; try " : "", option);
  }
  EACH_ITEM(branch, coverage, "not_compiled")
  view_row("not built", "%s, at %s:%.0f; try %s", text_at(branch, "condition"),
           shorten(text_at(branch, "file"), folder), number_at(branch, "line"),
           text_at(branch, "option"));
}

static void view_coverage(const check_plan *plan, const check_result *result) {
  const json_t *coverage = result->coverage;
  view_row("spec", "%.*s%s%s", LONGEST_SPEC, plan->spec,
           strlen(plan->spec) > LONGEST_SPEC ? "..." : "",
           result->likeness != NULL ? " (worked out from its answers)" : "");
  if (result->is_variant) view_row("", "that is %s", result->likeness);
  AUTO_FREE char *joined = joined_texts_at(coverage, "routes", ", ");
  view_row("routes", "%s", joined);
  view_builds(coverage);
  if (plan->task.kind == CASE_HASH)
    view_row("longest", "%.0f characters", number_at(coverage, "longest"));
  double share = number_at(coverage, "gmp_share");
  view_row("GMP judged", "%d%% of the cases%s", (int)(100 * share),
           share < 1 ? ", and the core the rest" : "");
  view_unrun(coverage, plan->recipe.folder);
}

void view_check(const check_plan *plan, const check_result *result) {
  const finding *found = &result->found;
  const double executions = number_at(result->coverage, "executions");
  for (size_t i = 0; i < result->fixed.count; i++)
    view_line(stdout, "%s: passes", result->fixed.items[i]);
  if (!result->has_finding) {
    printf("no finding in %.0f executions (%.1f s%s)\n", executions, result->seconds,
           *plan->interrupted ? ", interrupted" : "");
    view_coverage(plan, result);
    return;
  }
  view_line(stdout, "%s after %.0f executions (%.1f s): %s", finding_kind_name(found->kind),
            executions, result->seconds, found->detail);
  view_finding_cases(found);
  view_finding_evidence(found);
  AUTO_FREE char *command = replay_command(found, result->file);
  view_row("replay", "%s", command);
  if (result->test_file != NULL)
    view_row(result->found_in == AS_PROGRAM ? "input" : "test", "%s", result->test_file);
}
