#include "cli/views/campaign.h"

#include <inttypes.h>
#include <unistd.h>

#include "fuzz/running/campaign/summary.h"
#include "fuzz/running/report/report.h"
#include "fuzz/support/json.h"
#include "fuzz/support/memory.h"

#define ERASE_LINE "\r\033[K"

void view_campaign_progress(const campaign_status *status) {
  static double next_line;
  bool on_terminal = isatty(STDERR_FILENO);
  if (!on_terminal && status->seconds < next_line) return;
  next_line = status->seconds + (status->seconds < 10 ? 2 : status->seconds < 120 ? 5 : 60);
  AUTO_FREE char *line =
      text_format("%4.0f s %10" PRIu64 " executions %3zu new findings %s", status->seconds,
                  status->executions, status->findings, status->running);
  if (on_terminal) fprintf(stderr, ERASE_LINE "%.79s", line);
  if (!on_terminal) fprintf(stderr, "%s\n", line);
}

/* Made safe for a terminal, as findings may come from another machine. */
static char *member(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text_printable(text != NULL ? text : "", false);
}

static void print_runs(const json_t *runs) {
  printf("%-20s %-10s %12s %10s %16s %9s\n", "target", "engine", "executions", "rate (/s)",
         "coverage (edges)", "findings");
  for (size_t i = 0; i < json_array_size(runs); i++) {
    const json_t *run = json_array_get(runs, i);
    AUTO_FREE char *target = member(run, "target");
    AUTO_FREE char *engine = member(run, "engine");
    double seconds = number_at(run, "seconds"), executions = number_at(run, "executions");
    printf("%-20s %-10s %12.0f %10.0f %16.0f %9.0f%s\n", target, engine, executions,
           seconds > 0 ? executions / seconds : 0, number_at(run, "edges"),
           number_at(run, "findings"), json_object_get(run, "error") != NULL ? "  error" : "");
  }
}

static void print_summary(const json_t *summary) {
  const json_t *findings = json_object_get(summary, "findings");
  print_runs(json_object_get(summary, "runs"));
  for (size_t i = 0; i < json_array_size(findings); i++) {
    AUTO_FREE char *kind = member(json_array_get(findings, i), "kind");
    AUTO_FREE char *cause = member(json_array_get(findings, i), "cause");
    AUTO_FREE char *command = member(json_array_get(findings, i), "command");
    printf("\n%s: %s\n  %s\n", kind, cause, command);
  }
  AUTO_FREE char *folder = member(summary, "folder");
  AUTO_FREE char *enumeration = report_enumeration(summary);
  printf(
      "\n%.0f executions in %.0f s%s. Open findings: %zu. Fixed: %zu. Predicted collisions: %zu.\n"
      "%s\nReport: %s/report.html\n",
      number_at(summary, "executions"), number_at(summary, "seconds"),
      json_is_true(json_object_get(summary, "interrupted")) ? ", interrupted" : "",
      json_array_size(findings), json_array_size(json_object_get(summary, "fixed")),
      json_array_size(json_object_get(summary, "collisions")), enumeration, folder);
}

exit_status view_campaign_result(const store *opened, bool as_whole, bool json) {
  if (isatty(STDERR_FILENO)) fputs(ERASE_LINE, stderr);
  iterhash_error error;
  json_t *summary = summary_of(opened, as_whole, &error);
  if (summary == NULL) return cli_fail("%s", error.message);
  exit_status status =
      json_array_size(json_object_get(summary, "findings")) != 0 ? EXIT_FINDING : EXIT_WELL;
  bool written = report_write(opened->root, summary, &error);
  if (json) cli_print_json(json_incref(summary));
  if (!json) print_summary(summary);
  const json_t *errors = json_object_get(summary, "errors");
  for (size_t i = 0; i < json_array_size(errors); i++)
    if (json_is_string(json_array_get(errors, i)))
      status = cli_fail("%s", json_string_value(json_array_get(errors, i)));
  if (!written) status = cli_fail("%s", error.message);
  json_decref(summary);
  return status;
}
