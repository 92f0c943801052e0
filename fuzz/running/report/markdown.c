#include <string.h>

#include "fuzz/running/report/members.h"
#include "fuzz/running/report/report.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

/* On one line, with a character reference for all that Markdown could act on or make a link of. */
static void write_text(FILE *out, const char *text) {
  AUTO_FREE char *printable = text_printable(text != NULL ? text : "", false);
  for (const char *at = printable; *at != '\0'; at++) {
    if (strchr("\\`*_[]<>&|~#!$@:", *at) != NULL) {
      fprintf(out, "&#%d;", *at);
    } else {
      fputc(*at, out);
    }
  }
}

static void write_cells(FILE *out, const json_t *row, const char *first, const char *second) {
  fputs("| ", out);
  write_text(out, text_at(row, first));
  fputs(" | ", out);
  write_text(out, text_at(row, second));
  fputs(" | ", out);
}

static void write_checks(FILE *out, const json_t *summary) {
  fputs("\n| check | executions | findings | covered |\n| --- | --: | --: | --- |\n", out);
  EACH_ITEM(run, summary, "runs") {
    AUTO_FREE char *covered = coverage_in_words(run);
    fputs("| ", out);
    write_text(out, text_at(run, "target"));
    fprintf(out, " | %.0f | %.0f | ", number_at(run, "executions"), number_at(run, "findings"));
    write_text(out, covered);
    fputs(" |\n", out);
  }
}

void write_markdown(FILE *out, const json_t *summary) {
  fprintf(out, "## iterhash: %s\n\n%.0f executions in %.0f s%s. Open findings: %zu. Fixed: %zu.",
          outcome_in_words(summary), number_at(summary, "executions"),
          number_at(summary, "seconds"),
          json_is_true(json_object_get(summary, "interrupted")) ? ", interrupted" : "",
          size_at(summary, "findings"), size_at(summary, "fixed"));
  AUTO_FREE char *enumeration = report_enumeration(summary);
  if (!is_suite(summary))
    fprintf(out, " Predicted collisions: %zu.\n\n%s", size_at(summary, "collisions"), enumeration);
  fputs("\n\n", out);
  EACH_ITEM(error, summary, "errors") {
    fputs("**Error:** ", out);
    write_text(out, json_string_value(error));
    fputs("\n\n", out);
  }
  if (size_at(summary, "findings") != 0)
    fputs("| kind | cause | reproduce |\n| --- | --- | --- |\n", out);
  EACH_ITEM(found, summary, "findings") {
    write_cells(out, found, "kind", "cause");
    write_text(out, text_at(found, "command"));
    fputs(" |\n", out);
  }
  if (is_suite(summary)) {
    write_checks(out, summary);
    return;
  }
  fputs("\n| target | engine | executions | per second | edges | findings |\n"
        "| --- | --- | --: | --: | --: | --: |\n",
        out);
  EACH_ITEM(run, summary, "runs") {
    write_cells(out, run, "target", "engine");
    fprintf(out, "%.0f | %.0f | %.0f | %.0f |\n", number_at(run, "executions"), rate_of(run),
            number_at(run, "edges"), number_at(run, "findings"));
  }
}
