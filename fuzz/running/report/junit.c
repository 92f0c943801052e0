/* A passing case for each pairing, a failing one for each finding, and one in error for each error.
 * Each message is in the body too, since GitLab shows only that. */
#include "fuzz/running/report/members.h"
#include "fuzz/running/report/report.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/page/html.h"

static void write_attribute(FILE *out, const char *name, const char *value) {
  fprintf(out, " %s=\"", name);
  html_text(out, value);
  fputc('"', out);
}

static void open_case(FILE *out, const char *group, const char *name, double seconds) {
  fputs("    <testcase", out);
  write_attribute(out, "classname", group);
  write_attribute(out, "name", name);
  fprintf(out, " time=\"%.3f\">", seconds);
}

static bool passed(const json_t *run) {
  return number_at(run, "executions") > 0 && number_at(run, "findings") == 0 &&
         json_object_get(run, "error") == NULL;
}

void write_junit(FILE *out, const json_t *summary) {
  size_t failures = size_at(summary, "findings"), errors = size_at(summary, "errors"), passes = 0;
  EACH_ITEM(run, summary, "runs") passes += passed(run);
  size_t routines = 0;
  routine_cells cells = cells_of_all_routines(summary, &routines);
  bool enumerated = routines != 0 && cells.passed == cells.total;
  passes += enumerated;
  fprintf(
      out,
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"iterhash\" "
      "tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\">\n",
      passes + failures + errors, failures, errors, number_at(summary, "seconds"));
  EACH_ITEM(run, summary, "runs") {
    if (!passed(run)) continue;
    open_case(out, text_at(run, "target"), text_at(run, "engine"), number_at(run, "seconds"));
    AUTO_FREE char *covered = is_suite(summary) ? coverage_in_words(run) : NULL;
    if (covered != NULL) html_element(out, "system-out", NULL, covered);
    fputs("</testcase>\n", out);
  }
  if (enumerated) {
    AUTO_FREE char *sentence = report_enumeration(summary);
    open_case(out, "campaign", "enumeration", 0);
    html_element(out, "system-out", NULL, sentence);
    fputs("</testcase>\n", out);
  }
  EACH_ITEM(found, summary, "findings") {
    open_case(out, text_at(found, "target"), text_at(found, "cause"), 0);
    fputs("<failure", out);
    write_attribute(out, "type", text_at(found, "kind"));
    write_attribute(out, "message", text_at(found, "detail"));
    fputc('>', out);
    html_text(out, text_at(found, "detail"));
    fputc('\n', out);
    html_text(out, text_at(found, "command"));
    fputs("</failure></testcase>\n", out);
  }
  EACH_ITEM(error, summary, "errors") {
    const char *message = json_is_string(error) ? json_string_value(error) : "";
    open_case(out, is_suite(summary) ? "suite" : "campaign", message, 0);
    fputs("<error", out);
    write_attribute(out, "message", message);
    fputc('>', out);
    html_text(out, message);
    fputs("</error></testcase>\n", out);
  }
  fputs("  </testsuite>\n</testsuites>\n", out);
}
