#include <string.h>

#include "fuzz/running/report/members.h"
#include "fuzz/running/report/report.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/page/chart.h"
#include "fuzz/support/page/html.h"
#include "iterhash/kernel.h"

static void write_number(FILE *out, double value) {
  html_element(out, "td", "number", shorten_number(value).text);
}

static void write_overview(FILE *out, const json_t *summary) {
  bool is_clean = size_at(summary, "findings") + size_at(summary, "errors") == 0;
  fputs("<p class=\"lead\">", out);
  html_element(out, "span", is_clean ? "badge good" : "badge bad", outcome_in_words(summary));
  if (json_is_true(json_object_get(summary, "interrupted")))
    html_element(out, "span", "badge warn", "interrupted");
  fputs("</p><div class=\"tiles\">", out);
  html_tile(out, shorten_number(number_at(summary, "executions")).text, "executions");
  html_tile(out, shorten_number(number_at(summary, "seconds")).text, "seconds");
  html_tile(out, shorten_number((double)size_at(summary, "findings")).text, "open findings");
  html_tile(
      out, shorten_number((double)size_at(summary, is_suite(summary) ? "runs" : "collisions")).text,
      is_suite(summary) ? "checks" : "predicted collisions");
  fputs("</div>", out);
  EACH_ITEM(error, summary, "errors")
  html_element(out, "div", "card", json_is_string(error) ? json_string_value(error) : "");
}

static void write_findings(FILE *out, const json_t *summary, const char *key, const char *title) {
  if (size_at(summary, key) != 0) html_element(out, "h2", NULL, title);
  EACH_ITEM(found, summary, key) {
    fputs("<div class=\"card\"><p>", out);
    html_element(out, "span", strcmp(key, "fixed") == 0 ? "badge good" : "badge bad",
                 text_at(found, "kind"));
    html_element_format(out, "strong", NULL, " %s%s%s",
                        is_suite(summary) ? text_at(found, "target") : "",
                        is_suite(summary) ? ": " : "", text_at(found, "cause"));
    fputs("</p>", out);
    html_element(out, "p", "note", text_at(found, "detail"));
    html_element(out, "pre", "command", text_at(found, "command"));
    fputs("</div>", out);
  }
}

static void write_timeline(FILE *out, const json_t *summary, const char *key, const char *title) {
  AUTO_FREE chart_point *points = allocate(size_at(summary, "timeline"), sizeof *points);
  chart_series series = {.name = key, .points = points};
  EACH_ITEM(point, summary, "timeline")
  points[series.count++] = (chart_point){number_at(point, "seconds"), number_at(point, key)};
  chart_write(out,
              &(chart){.title = title, .x_label = "seconds", .series = &series, .series_count = 1});
}

static void write_runs(FILE *out, const json_t *summary) {
  html_element(out, "h2", NULL, "Targets");
  html_table_begin(out,
                   (const char *[]){"target", "engine", "runs|number", "per second|number wide",
                                    "edges|number", "findings|number", NULL});
  EACH_ITEM(run, summary, "runs") {
    fputs("<tr>", out);
    html_element(out, "td", NULL, text_at(run, "target"));
    html_element(out, "td", NULL, text_at(run, "engine"));
    write_number(out, number_at(run, "executions"));
    html_element(out, "td", "number wide", shorten_number(rate_of(run)).text);
    write_number(out, number_at(run, "edges"));
    write_number(out, number_at(run, "findings"));
    fputs("</tr>", out);
  }
  html_table_end(out);
}

static bool had_kernel(const json_t *summary, const char *kernel) {
  bool had = false;
  EACH_ITEM(name, summary, "kernels")
  had |= json_is_string(name) && strcmp(json_string_value(name), kernel) == 0;
  return had;
}

static void write_routine(FILE *out, const json_t *summary, const json_t *by_kernel,
                          const char *kernel) {
  json_t *by_width = json_object_get(by_kernel, kernel);
  routine_cells cells = cells_of_routine(summary, by_width);
  if (by_width != NULL) {
    fputs("<td class=\"number\">", out);
    html_element_format(out, "span", cells.passed < cells.total ? "badge warn" : NULL, "%.0f/%.0f",
                        cells.passed, cells.total);
    fputs("</td>", out);
  } else if (had_kernel(summary, kernel)) {
    html_element(out, "td", "number note", "shared");
  } else {
    html_element(out, "td", "number absent", "\xe2\x80\x93");
  }
}

static void write_routines(FILE *out, const json_t *summary) {
  AUTO_FREE char *sentence = report_enumeration(summary);
  json_t *rows = json_object_get(summary, "routines"), *row;
  html_element(out, "h2", NULL, "Routines");
  html_element(out, "p", NULL, sentence);
  if (json_object_size(rows) == 0) return;
  html_element(out, "p", "note",
               "Each routine gets one string of each width in each class of length: empty, and "
               "from each power of two up to "
               "2^20. \"Shared\" means that the kernel runs the code of a slower one. A hatched "
               "column is a kernel that no CPU of the campaign had.");
  char labels[ITERHASH_KERNEL_COUNT][32];
  const char *headings[ITERHASH_KERNEL_COUNT + 2] = {"routine"}, *name;
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    snprintf(labels[kernel], sizeof labels[kernel], "%s|number", iterhash_kernel_name(kernel));
    headings[kernel + 1] = labels[kernel];
  }
  html_table_begin(out, headings);
  json_object_foreach(rows, name, row) {
    fputs("<tr>", out);
    html_element(out, "td", NULL, name);
    for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
      write_routine(out, summary, row, iterhash_kernel_name(kernel));
    fputs("</tr>", out);
  }
  html_table_end(out);
}

/* Every case runs on every kernel, so the portable one's count stands for all. */
static void write_fuzzed(FILE *out, const json_t *summary, const char *key, const char *title) {
  const char *name;
  json_t *row;
  fputs("<p class=\"note\">", out);
  html_element(out, "b", NULL, title);
  json_object_foreach(json_object_get(summary, key), name, row) {
    double cases = number_at(row, "portable");
    fputs(" ", out);
    html_element_format(out, "span", cases > 0 ? "count" : "badge warn", "%s: %s", name,
                        cases > 0 ? shorten_number(cases).text : "not run");
  }
  fputs("</p>", out);
}

static void write_collision(FILE *out, const json_t *known) {
  fputs("<div class=\"card\">", out);
  html_element(out, "h3", NULL, text_at(known, "spec"));
  html_element_format(out, "p", NULL, "Probability %s. The bound at this length is %s.",
                      text_at(known, "probability"), text_at(known, "bound"));
  EACH_ITEM(string, known, "strings") {
    const char *length = text_at(string, "length");
    html_element_format(out, "div", "note", "%s character%s", length,
                        strcmp(length, "1") == 0 ? "" : "s");
    html_element(out, "pre", "string", text_at(string, "text"));
  }
  fputs("</div>", out);
}

static void write_collisions(FILE *out, const json_t *summary) {
  if (size_at(summary, "collisions") == 0) return;
  html_element(out, "h2", NULL, "Collisions found");
  html_element(out, "p", "note",
               "The likeliest pair for each family searched. The paper predicts these, so they are "
               "not findings. A string is quoted text or a list of character values; \"x 80\" "
               "repeats a character, and \"+\" joins the parts.");
  fputs("<div class=\"grid\">", out);
  EACH_ITEM(known, summary, "collisions") write_collision(out, known);
  fputs("</div>", out);
}

static void write_checks(FILE *out, const json_t *summary) {
  html_element(out, "h2", NULL, "Checks");
  EACH_ITEM(run, summary, "runs") {
    const char *trouble = number_at(run, "findings") != 0         ? "finding"
                          : json_object_get(run, "error") != NULL ? "error"
                                                                  : NULL;
    AUTO_FREE char *covered = coverage_in_words(run);
    fputs("<div class=\"card\"><p>", out);
    html_element(out, "span", trouble != NULL ? "badge bad" : "badge good",
                 trouble != NULL ? trouble : "passed");
    html_element_format(out, "strong", NULL, " %s", text_at(run, "target"));
    fputs("</p>", out);
    html_element_format(out, "p", "note", "%s executions. %s",
                        shorten_number(number_at(run, "executions")).text, covered);
    fputs("</div>", out);
  }
}

void write_campaign_page(FILE *out, const json_t *summary) {
  html_page_begin(out, is_suite(summary) ? "iterhash suite" : "iterhash campaign");
  write_overview(out, summary);
  write_findings(out, summary, "findings", "Open findings");
  write_findings(out, summary, "fixed", "Fixed findings");
  if (is_suite(summary)) {
    write_checks(out, summary);
    html_page_end(out);
    return;
  }
  fputs("<h2>Over time</h2><div class=\"grid\">", out);
  write_timeline(out, summary, "edges", "Coverage, in edges summed over targets and engines");
  write_timeline(out, summary, "executions", "Executions");
  fputs("</div>", out);
  write_runs(out, summary);
  write_fuzzed(out, summary, "families", "Fuzzed cases by family.");
  write_fuzzed(out, summary, "operations", "By field operation.");
  write_routines(out, summary);
  write_collisions(out, summary);
  html_page_end(out);
}
