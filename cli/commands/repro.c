#include "cli/commands.h"
#include "cli/replaying/session.h"
#include "fuzz/programs/all_targets.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/progress.h"

#define DEFAULT_MINIMIZE_SECONDS 10

typedef struct repro_run {
  repro_session session;
  const fuzz_target *target; /* from --target, or NULL */
  json_t *errors;
  bool may_be_empty;
} repro_run;

/* One file that cannot be replayed does not hide the others. */
static void report_error(repro_run *state, const char *name, const iterhash_error *error) {
  AUTO_FREE char *message =
      name == NULL ? text_copy(error->message) : text_format("%s: %s", name, error->message);

  cli_fail("%s", message);
  json_array_append_new(state->errors, json_text(message));
}

static void replay_inputs_of(repro_run *state, const char *path, const fuzz_target *target,
                             replay_inputs *inputs) {
  iterhash_error error;
  if (inputs->document.root != NULL &&
      !repro_document(&state->session, path, &inputs->document, &error))
    report_error(state, path, &error);
  for (size_t i = 0; i < inputs->raw_count; i++)
    if (!repro_raw(&state->session, &inputs->raw[i], target, &error))
      report_error(state, inputs->raw[i].name, &error);
}

static void replay_file(repro_run *state, const char *path) {
  const fuzz_target *target =
      state->target != NULL ? state->target : inputs_infer_target(&all_targets, path);
  replay_inputs inputs;
  iterhash_error error;
  if (inputs_read(path, target, &inputs, &error)) {
    replay_inputs_of(state, path, target, &inputs);
  } else {
    report_error(state, NULL, &error);
  }
  inputs_release(&inputs);
}

static void replay_path(repro_run *state, const char *path) {
  text_list files = {0};
  iterhash_error error;
  if (!inputs_list_files(path, &files, &error)) report_error(state, NULL, &error);
  state->session.in_folder = path_is_folder(path);
  state->may_be_empty |= inputs_keeps_failures(path);
  for (size_t i = 0; i < files.count; i++) {
    progress_show("replaying file %zu of %zu", i + 1, files.count);
    replay_file(state, files.items[i]);
  }
  progress_end();
  state->session.in_folder = false;
  text_list_release(&files);
}

static void replay_base64(repro_run *state, const char *line) {
  replay_inputs inputs;
  iterhash_error error;
  if (inputs_from_base64(line, &inputs, &error)) {
    replay_inputs_of(state, NULL, state->target, &inputs);
  } else {
    report_error(state, NULL, &error);
  }
  inputs_release(&inputs);
}

static void replay_operands(repro_run *state, const text_list *operands) {
  for (size_t i = 0; i < operands->count; i++) {
    const char *operand = operands->items[i];
    if (path_exists(operand) || !inputs_is_base64(operand)) {
      replay_path(state, operand);
    } else {
      /* Pasted without quotes, the line is two words. */
      bool is_label = strcmp(operand, "Base64:") == 0 && i + 1 < operands->count;
      replay_base64(state, is_label ? operands->items[++i] : operand);
    }
  }
}

static exit_status finish(repro_run *state) {
  repro_session *session = &state->session;
  size_t failed = json_array_size(session->findings), passed = json_array_size(session->passed);
  if (failed + passed + json_array_size(state->errors) == 0 && !state->may_be_empty)
    report_error(state, NULL, &(iterhash_error){.message = "there is nothing to replay"});
  size_t errors = json_array_size(state->errors);
  replayer_pool_release(&session->workers);
  json_t *summary = json_pack("{s:o, s:o, s:o}", "findings", session->findings, "passed",
                              session->passed, "errors", state->errors);
  if (session->json) {
    cli_print_json(summary);
  } else {
    if (failed + passed != 0) printf("%zu failed, %zu passed\n", failed, passed);
    if (failed + passed + errors == 0)
      puts("no failure is saved there, so there is nothing to replay");

    json_decref(summary);
  }
  return errors != 0 ? EXIT_ERROR : failed != 0 ? EXIT_FINDING : EXIT_WELL;
}

static exit_status run(const cli_args *args) {
  repro_run state = {.session = {.json = args->json,
                                 .minimize = cli_has(args, "minimize"),
                                 .build = cli_has(args, "msan") ? BUILD_MSAN : BUILD_ASAN,
                                 .trust_flags = cli_has(args, "trust-flags"),
                                 .minimize_seconds = DEFAULT_MINIMIZE_SECONDS,
                                 .out = cli_value(args, "out")}};
  iterhash_error error;
  if (!cli_seconds(args, "time", &state.session.minimize_seconds, &error))
    return cli_fail("%s", error.message);
  if (cli_has(args, "target")) {
    state.target = target_find(&all_targets, cli_value(args, "target"), &error);
    if (state.target == NULL) return cli_fail("%s", error.message);
  }
  state.session.findings = json_array();
  state.session.passed = json_array();
  state.errors = json_array();
  replay_operands(&state, &args->operands);
  return finish(&state);
}

const cli_command repro_command = {
    .name = "repro",
    .summary = "replay findings, known collisions or an engine's inputs",
    .usage = "FILE_OR_DIR... [--minimize] [OPTION...]\n'Base64: TEXT' [--target NAME]",
    .description =
        "Replays each case under the sanitizers, and shows every kernel's value beside the "
        "reference's, or the symbolized report of a crash. Exits with 1 while any of them fails.\n"
        "It takes findings, collision files, raw libFuzzer and AFL++ inputs, a libFuzzer log or "
        "its "
        "Base64 line, and folders of these: a campaign's, a corpus, or AFL++'s output. The name - "
        "is "
        "standard input. A raw input goes to the target that its path names, or else to all.\n"
        "A finding from check compiles and runs the sources that it names.",
    .examples = "iterhash repro iterhash-findings\n"
                "iterhash repro crash-0a1b2c --target field --minimize",
    .options =
        (const cli_option[]){
            {.name = "minimize",
             .help = "shrink each failing case; a finding's file is kept as FILE.orig"},
            {.name = "time",
             .values = "SECONDS",
             .help = "the most to spend on shrinking one (default 10)"},
            {.name = "target", .values = "NAME", .help = "the target of raw inputs"},
            {.name = "out", .values = "DIR", .help = "save what fails there, as findings"},
            {.name = "msan", .help = "replay under MemorySanitizer"},
            {.name = "trust-flags", .help = "pass any remembered flag to the compiler"},
            {0}},
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
};
