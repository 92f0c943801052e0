#include "cli/replaying/session.h"

#include <inttypes.h>
#include <sys/stat.h>

#include "cli/views/finding_view.h"
#include "fuzz/check/saving/pieces_file.h"
#include "fuzz/check/saving/rebuild.h"
#include "fuzz/check/subject/trust.h"
#include "fuzz/paper/attacks/collision/collision.h"
#include "fuzz/programs/all_targets.h"
#include "fuzz/running/replay/minimize/minimize.h"
#include "fuzz/running/replay/triage.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define SUBJECT_HANG_SECONDS 5.0

/* One case that was replayed. */
typedef struct attempt {
  const char *name;
  bool is_finding_file;
  replayer *worker;
  const calling_source *pieces; /* of a subject; otherwise NULL */
  finding found;
  replay result;
} attempt;

static bool is_about_subject(const attempt *tried) {
  return has_subject(&tried->found.subject);
}

static double hang_seconds(const attempt *tried) {
  return is_about_subject(tried) ? SUBJECT_HANG_SECONDS : REPLAY_HANG_SECONDS;
}

static bool run_again(attempt *tried, iterhash_error *error) {
  replay_release(&tried->result);
  replay_plan plan = replay_plan_of(&tried->found, hang_seconds(tried));
  return replayer_run(tried->worker, &plan, &tried->result, error);
}

/* Keeps the file as it was under a name that is not taken. */
static bool keep_original(const char *path, iterhash_error *error) {
  AUTO_FREE uint8_t *bytes = NULL;
  AUTO_FREE char *stem = text_format("%s.orig", path);
  AUTO_FREE char *copy = path_unused(stem, (const char *[]){"", NULL});
  size_t size = 0;
  if (!file_read(path, FINDING_MAX_FILE_SIZE, &bytes, &size, error) ||
      !file_write(copy, bytes, size, true, error))
    return false;
  view_line(stderr, "kept the original as %s", copy);
  return true;
}

/* `*path` stays NULL if there is nothing to save. */
static bool save(const repro_session *session, attempt *tried, char **path, iterhash_error *error) {
  if (!session->minimize && session->out == NULL) return true;
  if (tried->is_finding_file && session->out == NULL) {
    *path = text_copy(tried->name);
    if (!keep_original(tried->name, error)) return false;
  } else {
    const char *folder = session->out != NULL ? session->out : ".";
    if (!folder_create(folder, error)) return false;
    *path = finding_unused_path(folder, &tried->found);
    if (tried->pieces != NULL && !pieces_file_write(*path, tried->pieces, &tried->found, error))
      return false;
  }
  return finding_write(*path, &tried->found, error);
}

static void view_parting(const finding *found, size_t length, bool bisected) {
  if (length == 0) {
    view_row("they part", "already on the empty string");
    return;
  }
  view_row("they part", "at character %zu (0x%" PRIx64 "), counted from 0%s", length - 1,
           found->tested.hash.chars[length - 1],
           bisected ? "; found by bisection, so maybe not for the first time" : "");
}

static bool show_failure(repro_session *session, attempt *tried, iterhash_error *error) {
  finding *found = &tried->found;
  if (!replay_matches(&tried->result, found)) text_list_release(&found->diagnoses);
  replay_describe(&tried->result, found);
  const delivery *given = &found->tested.hash.given;
  bool parts = found->kind == FINDING_MISMATCH && found->tested.kind == CASE_HASH &&
               given->length + given->rolls + given->join.size == 0;
  minimize_budget budget = {.seconds = session->minimize_seconds};
  if (session->minimize &&
      (!minimize_finding(tried->worker, found, budget, hang_seconds(tried), error) ||
       (found->kind == FINDING_MISMATCH && !run_again(tried, error))))
    return false;
  AUTO_FREE char *saved = NULL;
  size_t length = 0;
  bool bisected = false;
  if (!save(session, tried, &saved, error) ||
      (parts && !minimize_find_parting(tried->worker, found, &length, &bisected, error)))
    return false;
  json_t *entry = session->json ? finding_to_json(found) : json_object();
  json_array_append_new(session->findings, entry);
  if (session->json) {
    json_object_set_new(entry, "file", json_text(saved != NULL ? saved : tried->name));
    json_object_set_new(entry, "input", json_text(tried->name));
    json_object_set_new(entry, "values",
                        results_to_json(&tried->result.results, is_about_subject(tried)));
    if (parts) json_object_set_new(entry, "failing_prefix", json_integer((json_int_t)length));
    return true;
  }
  view_line(stdout, "%s: %s: %s", tried->name, finding_kind_name(found->kind), found->detail);
  view_finding_cases(found);
  if (found->kind == FINDING_MISMATCH)
    view_results(&tried->result.results, is_about_subject(tried));
  if (parts) view_parting(found, length, bisected);
  if (found->kind != FINDING_MISMATCH && found->kernel != ITERHASH_KERNEL_PORTABLE)
    view_row("kernel", "%s", iterhash_kernel_name(found->kernel));
  view_finding_evidence(found);
  if (saved != NULL) view_row("saved", "%s", saved);
  return true;
}

static void show_pass(repro_session *session, const attempt *tried, bool in_full) {
  json_t *entry = json_pack("{s:o}", "file", json_text(tried->name));
  json_array_append_new(session->passed, entry);
  if (session->json || session->in_folder) return;
  view_line(stdout, "%s: passes%s", tried->name, in_full ? "" : " on every target");
  if (!in_full) return;
  view_finding_cases(&tried->found);
  view_results(&tried->result.results, is_about_subject(tried));
}

static void attempt_release(attempt *tried) {
  finding_release(&tried->found);
  replay_release(&tried->result);
}

static bool replay_and_show(repro_session *session, attempt *tried, iterhash_error *error) {
  if (tried->worker == NULL || !run_again(tried, error)) return false;
  if (tried->result.failed) return show_failure(session, tried, error);
  show_pass(session, tried, true);
  if (tried->found.unconfirmed)
    view_line(stderr, "%s never failed outside its engine, so this does not show it to be fixed",
              tried->name);
  return true;
}

static void announce_build(const attempt *tried) {
  const subject_recipe *recipe = &tried->found.subject;
  AUTO_FREE char *pieces = pieces_file_of(tried->name, &tried->found);
  text_list words = {0};
  text_list_extend(&words, &recipe->program);
  text_list_extend(&words, &recipe->sources);
  if (pieces != NULL && path_exists(pieces)) text_list_add(&words, pieces);
  text_list_extend(&words, &recipe->flags);
  AUTO_FREE char *quoted = text_list_quote(&words);
  AUTO_FREE char *shown = text_printable(quoted, false);
  fprintf(stderr, "%srunning %s\n", recipe->program.count != 0 ? "" : "compiling and ", shown);
  text_list_release(&words);
}

static bool repro_subject(repro_session *session, attempt *tried, iterhash_error *error) {
  subject_recipe *recipe = &tried->found.subject;
  if (!session->trust_flags && !recipe_is_harmless(recipe, error)) return false;
  announce_build(tried);
  rebuilt_subject again;
  bool ok = subject_rebuild(&again, tried->name, &tried->found, hang_seconds(tried), error);
  if (!ok && again.built.clang.output != NULL) view_line(stderr, "%s", again.built.clang.output);
  if (ok) text_replace(&recipe->build, build_at(again.failing)->name);
  tried->worker = again.built.builds[again.failing].run.worker;
  tried->pieces = &again.built.source;
  ok = ok && replay_and_show(session, tried, error);
  tried->pieces = NULL;
  rebuilt_subject_release(&again);
  return ok;
}

static bool repro_core(repro_session *session, attempt *tried, iterhash_error *error) {
  const finding *found = &tried->found;
  if (!iterhash_kernel_available(found->kernel))
    return FAILURE(error,
                   "it needs the %s kernel, and this CPU lacks %s: replay it on one that has",
                   iterhash_kernel_name(found->kernel), iterhash_kernel_needs(found->kernel));
  if (found->earlier != NULL) return FAILURE(error, "\"earlier\" needs a \"subject\"");
  if (found->tested.kind == CASE_BYTES &&
      target_find(&all_targets, found->tested.bytes.target, error) == NULL)
    return false;
  tried->worker = replayer_for_build(
      &session->workers, session->build != BUILD_ASAN ? session->build : found->build, error);
  return replay_and_show(session, tried, error);
}

bool repro_document(repro_session *session, const char *path, json_file *document,
                    iterhash_error *error) {
  if (collision_is_document(document->root)) return repro_collision(session, path, document, error);
  const char *format = json_string_value(json_object_get(document->root, "format"));
  /* Such as a report that lies beside the findings. */
  if (session->in_folder && format != NULL && text_starts_with(format, "iterhash-") &&
      strcmp(format, FINDING_FORMAT) != 0)
    return true;
  struct stat status;
  attempt tried = {.name = path,
                   .is_finding_file = lstat(path, &status) == 0 && S_ISREG(status.st_mode)};
  bool ok = finding_from_json(document, &tried.found, error) &&
            (is_about_subject(&tried) ? repro_subject : repro_core)(session, &tried, error);
  attempt_release(&tried);
  return ok;
}

bool repro_raw(repro_session *session, const raw_input *input, const fuzz_target *target,
               iterhash_error *error) {
  replayer *worker = replayer_for_build(&session->workers, session->build, error);
  bool ok = worker != NULL, failed = false;
  for (size_t i = 0; ok && (target != NULL ? i == 0 : i < all_targets.count); i++) {
    triage_plan plan = {.target = target != NULL ? target : &all_targets.items[i],
                        .build = session->build};
    AUTO_FREE char *name = text_format("%s as %s", input->name, plan.target->name);
    attempt tried = {.name = target != NULL ? input->name : name, .worker = worker};
    ok = triage_input(&session->workers, &plan, input->data, input->size, &tried.found,
                      &tried.result, error);
    /* A case that is shown has GMP's value beside it, however long it is. */
    if (ok && !tried.result.failed && target != NULL && !session->in_folder)
      ok = run_again(&tried, error);
    failed |= tried.result.failed;
    if (ok && tried.result.failed) ok = show_failure(session, &tried, error);
    if (ok && !failed && target != NULL) show_pass(session, &tried, true);
    attempt_release(&tried);
  }
  if (ok && !failed && target == NULL) show_pass(session, &(attempt){.name = input->name}, false);
  return ok;
}
