#include "cli/checking/suite.h"

#include <unistd.h>

#include "cli/checking/plan.h"
#include "cli/checking/suite_file.h"
#include "cli/views/finding_view.h"
#include "fuzz/check/subject/trust.h"
#include "fuzz/running/replay/crash_report.h"
#include "fuzz/running/report/members.h"
#include "fuzz/running/report/report.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define POLL_SECONDS 0.02
#define MOST_JOBS 1024

typedef struct check_process {
  process child;
  int answer, log;
} check_process;

typedef struct suite_session {
  suite checks;
  const char *out; /* as the user gave it */
  char *program, *folder;
  check_process *processes;
  json_t *summary;
} suite_session;

static void append(const suite_session *session, const char *key, json_t *item) {
  json_array_append_new(json_object_get(session->summary, key), item);
}

/* The paths in a report start from where the user is. */
static void add_finding(const suite_session *session, const char *name, const char *key,
                        const char *absolute, const json_t *now) {
  AUTO_FREE char *path = text_format("%s/findings/%s/%s", session->out, name, path_name(absolute));
  finding found;
  if (!finding_read(absolute, &found, NULL)) found = (finding){.cause = text_copy("unknown")};
  AUTO_FREE char *command = replay_command(&found, path);
  json_t *entry = json_pack("{s:o, s:s, s:o}", "file", json_text(path), "target", name, "command",
                            json_text(command));
  json_put_text(entry, "kind", now != NULL ? text_at(now, "kind") : finding_kind_name(found.kind));
  json_put_text(entry, "cause", now != NULL ? text_at(now, "cause") : found.cause);
  json_put_text(entry, "detail", now != NULL ? text_at(now, "detail") : found.detail);
  append(session, key, entry);
  if (now != NULL && !session->checks.args->json)
    view_line(stdout, "%s: %s: %s\n  %s", name, text_at(now, "kind"), text_at(now, "detail"),
              command);
  finding_release(&found);
}

static void add_error(const suite_session *session, json_t *run, char *log) {
  const char *said = strstr(log, "error: "), *last = text_last_line(log);
  AUTO_FREE char *detail = said != NULL && said < last
                               ? text_format(" (%.*s)", (int)strcspn(said, "\n"), said)
                               : text_copy("");
  AUTO_FREE char *message =
      text_format("%s: %s%s", text_at(run, "target"),
                  text_starts_with(last, "iterhash: ") ? last + strlen("iterhash: ")
                                                       : "the check ended without a result",
                  detail);
  json_put_text(run, "error", message);
  append(session, "errors", json_text(message));
  view_line(stderr, "error: %s", message);
}

static void take_result(const suite_session *session, size_t index) {
  const check_process *ended = &session->processes[index];
  const char *name = session->checks.checks[index].name;
  json_t *run = json_array_get(json_object_get(session->summary, "runs"), index);
  json_t *result =
      lseek(ended->answer, 0, SEEK_SET) == 0 ? json_loadfd(ended->answer, 0, NULL) : NULL;
  AUTO_FREE char *log = crash_log_read(ended->log);
  json_object_update(run, result);
  json_object_del(run, "fixed");
  json_object_set_new(run, "findings", json_integer((json_int_t)size_at(result, "findings")));
  EACH_ITEM(found, result, "findings")
  add_finding(session, name, "findings", text_at(found, "file"), found);
  EACH_ITEM(path, result, "fixed")
  add_finding(session, name, "fixed", json_string_value(path), NULL);
  EACH_ITEM(warning, result, "warnings")
  view_line(stderr, "warning: %s: %s", name, json_string_value(warning));
  json_object_set_new(session->summary, "executions",
                      json_integer((json_int_t)(number_at(session->summary, "executions") +
                                                number_at(run, "executions"))));
  if (size_at(result, "findings") == 0 && !process_succeeded(ended->child.status)) {
    add_error(session, run, log);
  } else if (size_at(result, "findings") == 0 && !session->checks.args->json) {
    view_line(stdout, "%s: no finding in %.0f executions", name, number_at(run, "executions"));
  }
  fflush(stdout);
  json_decref(result);
}

static void close_files(check_process *ended) {
  if (ended->answer > 0) close(ended->answer);
  if (ended->log > 0) close(ended->log);
  ended->answer = ended->log = 0;
}

static bool start_check(const suite_session *session, size_t index, iterhash_error *error) {
  const suite_check *check = &session->checks.checks[index];
  check_process *started = &session->processes[index];
  append(session, "runs", json_pack("{s:s, s:s}", "target", check->name, "engine", "check"));
  process_plan plan = {.folder = session->folder, .answers = started->answer = crash_log_open()};
  started->log = crash_log_open();
  ADD_WORDS(&plan.arguments, session->program, "check");
  text_list_extend(&plan.arguments, &check->words);
  bool ok = process_start(&plan, started->log, &started->child, error);
  process_plan_release(&plan);
  return ok;
}

static void run_checks(const suite_session *session, size_t jobs,
                       const volatile sig_atomic_t *interrupted) {
  size_t started = 0;
  bool stopping = false, told = false;
  for (size_t busy = 1; busy != 0; clock_sleep(POLL_SECONDS)) {
    stopping |= *interrupted != 0;
    busy = 0;
    for (size_t i = 0; i < started; i++) {
      check_process *one = &session->processes[i];
      if (one->child.id == 0) continue;
      if (stopping && !told) kill(one->child.id, SIGINT);
      busy += !process_wait(&one->child, 0);
      if (one->child.id == 0) take_result(session, i);
      if (one->child.id == 0) close_files(one);
    }
    told = stopping;
    iterhash_error error;
    for (; !stopping && started < session->checks.count && busy < jobs; busy++) {
      stopping = !start_check(session, started++, &error);
      if (stopping) append(session, "errors", json_text(error.message));
    }
  }
  AUTO_FREE char *left = text_format("%zu of the %zu checks were not started",
                                     session->checks.count - started, session->checks.count);
  if (started < session->checks.count) append(session, "errors", json_text(left));
}

/* The reports replace earlier ones, but no file of the user's. */
static bool prepare_folder(const char *out, iterhash_error *error) {
  static const char *const reports[][2] = {{"report.json", "\"suite\""},
                                           {"junit.xml", "name=\"iterhash\""},
                                           {"summary.md", "## iterhash"},
                                           {"report.html", "iterhash suite"}};
  if (!folder_create(out, error)) return false;
  for (size_t i = 0; i < COUNT_OF(reports); i++) {
    AUTO_FREE char *path = path_join(out, reports[i][0]);
    if (!output_check(path, reports[i][1], error)) return false;
  }
  return true;
}

static bool open_session(const cli_args *args, suite_session *session, iterhash_error *error) {
  const char *path = cli_value(args, "suite");
  AUTO_FREE char *here = realpath(".", NULL);
  session->program = realpath("/proc/self/exe", NULL);
  if (here == NULL || session->program == NULL)
    return SYSTEM_FAILURE(error, "find", "the current folder, or this program");
  session->out = cli_has(args, "out") ? cli_value(args, "out") : DEFAULT_FINDINGS;
  session->folder = text_format("%.*s.", (int)(path_name(path) - path), path);
  session->checks = (suite){
      args, .findings = session->out[0] == '/' ? text_format("%s/findings", session->out)
                                               : text_format("%s/%s/findings", here, session->out)};
  if (!suite_read(path, &session->checks, error) || !prepare_folder(session->out, error))
    return false;
  session->processes = allocate(session->checks.count, sizeof *session->processes);
  session->summary = json_new_document("iterhash-report", 1);
  json_object_update_new(session->summary,
                         json_pack("{s:o, s:o, s:f, s:i, s:b, s:[], s:[], s:[], s:[]}", "suite",
                                   json_text(path), "folder", json_text(session->out), "seconds",
                                   0.0, "executions", 0, "interrupted", 0, "errors", "findings",
                                   "fixed", "runs"));
  return true;
}

static exit_status conclude(const suite_session *session) {
  json_t *summary = session->summary;
  iterhash_error error;
  if (!report_write(session->out, summary, &error)) return cli_fail("%s", error.message);
  if (session->checks.args->json) {
    cli_print_json(json_incref(summary));
  } else {
    view_line(stdout, "%s: %zu checks in %.0f s. Findings: %zu. Errors: %zu. The reports are in %s",
              outcome_in_words(summary), size_at(summary, "runs"), number_at(summary, "seconds"),
              size_at(summary, "findings"), size_at(summary, "errors"), session->out);
  }
  return size_at(summary, "findings") != 0 ? EXIT_FINDING
         : size_at(summary, "errors") != 0
             ? cli_fail("%s",
                        json_string_value(json_array_get(json_object_get(summary, "errors"), 0)))
             : EXIT_WELL;
}

exit_status suite_run(const cli_args *args, const volatile sig_atomic_t *interrupted) {
  suite_session session = {0};
  iterhash_error error;
  uint64_t jobs = process_cores();
  const double start = clock_seconds();
  bool ok =
      cli_number(args, "jobs", 1, MOST_JOBS, &jobs, &error) && open_session(args, &session, &error);
  if (ok) {
    run_checks(&session, jobs, interrupted);
    json_object_set_new(session.summary, "seconds", json_real(clock_seconds() - start));
    json_object_set_new(session.summary, "interrupted", json_boolean(*interrupted));
  }
  exit_status status = ok ? conclude(&session) : cli_fail("%s", error.message);
  suite_release(&session.checks);
  json_decref(session.summary);
  free(session.processes);
  free(session.program);
  free(session.folder);
  return status;
}
