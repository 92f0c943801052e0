#include "fuzz/check/check.h"

#include <inttypes.h>
#include <sys/random.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/views/finding_view.h"
#include "fuzz/cases/decode/decode.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define DEFAULT_SECONDS 10
#define DEFAULT_OUT "iterhash-findings"

static volatile sig_atomic_t interrupted;

static void note_interruption(int signal_number) {
  (void)signal_number;
  interrupted = 1;
}

static void announce(const char *line) {
  view_line(stderr, "%s", line);
}

static bool read_operation(const cli_args *args, check_task *task, iterhash_error *error) {
  const char *op = cli_value(args, "op"), *field = cli_value(args, "field");
  if (op == NULL || field == NULL)
    return FAILURE(error, "say what the code should compute: --as SPEC, or --op OP --field FIELD");
  if (cli_has(args, "width")) return FAILURE(error, "--width goes with --as, not with --op");
  task->kind = CASE_FIELD;
  if (iterhash_op_parse(op, &task->op, error) != ITERHASH_OK ||
      iterhash_field_parse(field, &task->field, error) != ITERHASH_OK)
    return false;
  return !iterhash_op_at(task->op)->binary_only || task->field.p == 0 ||
         FAILURE(error, "%s is defined in binary fields only", op);
}

static bool read_task(const cli_args *args, check_task *task, iterhash_error *error) {
  const char *spec = cli_value(args, "as"), *steering = getenv(STEERING_VARIABLE);
  task->no_steering = steering != NULL && strcmp(steering, "0") == 0;
  if (spec == NULL) return read_operation(args, task, error);
  if (cli_has(args, "op") || cli_has(args, "field"))
    return FAILURE(error, "give either --as, or --op with --field, but not both");
  task->kind = CASE_HASH;
  return cli_width(args, &task->width, error) &&
         iterhash_params_parse(spec, 0, &task->params, error) == ITERHASH_OK &&
         (task->params.bits <= 64 || FAILURE(error, "a hash of 128 bits cannot be checked"));
}

static bool read_recipe(const cli_args *args, case_kind kind, subject_recipe *recipe,
                        iterhash_error *error) {
  recipe->folder = realpath(".", NULL);
  if (recipe->folder == NULL) return SYSTEM_FAILURE(error, "find", "the current folder");
  for (size_t i = 0; i < args->operands.count; i++) {
    /* Links stay as they are, since a source finds its headers beside the name that it goes by. */
    const char *source = args->operands.items[i];
    AUTO_FREE char *path = source[0] == '/' ? text_copy(source) : path_join(recipe->folder, source);
    text_list_add(&recipe->sources, path);
  }
  text_list_extend(&recipe->flags, &args->rest);
  const char *symbol = cli_value(args, "symbol");
  recipe->symbol = text_copy(symbol != NULL      ? symbol
                             : kind == CASE_HASH ? "subject_hash"
                                                 : "subject_op");
  finding_set_text(&recipe->signature, cli_value(args, "signature"));
  return true;
}

static bool read_plan(const cli_args *args, check_plan *plan, iterhash_error *error) {
  static const char *const engines[] = {"libfuzzer", "afl", "both", NULL};
  size_t engine = 0;
  uint64_t seed = 0;
  if (getrandom(&seed, sizeof seed, 0) < 0) seed = (uint64_t)getpid();
  seed = 1 + seed % INT32_MAX;
  if (!read_task(args, &plan->task, error) ||
      !read_recipe(args, plan->task.kind, &plan->recipe, error) ||
      !cli_choice(args, "engine", engines, &engine, error) ||
      !cli_seconds(args, "time", &plan->seconds, error) ||
      !cli_number(args, "seed", 1, UINT32_MAX, &seed, error) ||
      !cli_number(args, "runs", 1, INT32_MAX, &plan->max_executions, error))
    return false;
  plan->engines = engine == ENGINE_COUNT ? (1U << ENGINE_COUNT) - 1 : 1U << engine;
  plan->seed = (uint32_t)seed;
  if (cli_has(args, "out")) plan->out = cli_value(args, "out");
  return !path_exists(plan->out) || (path_is_folder(plan->out) && access(plan->out, W_OK) == 0) ||
         FAILURE(error, "%s is not a folder that a finding can be saved in", plan->out);
}

static void print_json(const check_plan *plan, const check_result *result) {
  json_t *findings = json_array(), *warnings = json_array();
  if (result->has_finding) {
    json_t *entry = finding_to_json(&result->found);
    json_object_set_new(entry, "file", json_text(result->file));
    if (result->test_file != NULL) {
      json_object_set_new(entry, "test", json_text(result->test_file));
      json_object_set_new(entry, "test_command", json_text(result->test_command));
    }
    json_array_append_new(findings, entry);
  }
  for (size_t i = 0; i < result->warnings.count; i++)
    json_array_append_new(warnings, json_text(result->warnings.items[i]));
  cli_print_json(json_pack("{s:I, s:f, s:I, s:b, s:o, s:o}", "executions",
                           (json_int_t)result->executions, "seconds", result->seconds, "seed",
                           (json_int_t)plan->seed, "interrupted", interrupted, "findings", findings,
                           "warnings", warnings));
}

static void print_text(const check_result *result) {
  const finding *found = &result->found;
  if (!result->has_finding) {
    printf("no finding in %" PRIu64 " executions (%.1f s%s)\n", result->executions, result->seconds,
           interrupted ? ", interrupted" : "");
    return;
  }
  view_line(stdout, "%s after %" PRIu64 " executions (%.1f s): %s", finding_kind_name(found->kind),
            result->executions, result->seconds, found->detail);
  view_finding_cases(found);
  view_finding_evidence(found);
  AUTO_FREE char *quoted = text_shell_quote(result->file);
  view_row("replay", "iterhash repro %s", quoted);
  if (result->test_file != NULL) view_row("test", "%s", result->test_file);
}

static exit_status check_and_print(const cli_args *args, check_plan *plan) {
  struct sigaction action = {.sa_handler = note_interruption, .sa_flags = SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  check_result result;
  iterhash_error error;
  bool ok = check_run(plan, &result, &error);
  if (result.compiler_output != NULL) view_line(stderr, "%s", result.compiler_output);
  for (size_t i = 0; i < result.warnings.count; i++)
    view_line(stderr, "warning: %s", result.warnings.items[i]);
  if (ok && args->json) print_json(plan, &result);
  if (ok && !args->json) print_text(&result);
  exit_status status = !ok                  ? cli_fail("%s", error.message)
                       : result.has_finding ? EXIT_FINDING
                       : interrupted        ? cli_fail("interrupted before the check was complete")
                                            : EXIT_WELL;
  check_result_release(&result);
  return status;
}

static exit_status run(const cli_args *args) {
  check_plan plan = {.seconds = DEFAULT_SECONDS,
                     .out = DEFAULT_OUT,
                     .interrupted = &interrupted,
                     .announce = announce};
  iterhash_error error;
  exit_status status =
      read_plan(args, &plan, &error) ? check_and_print(args, &plan) : cli_fail("%s", error.message);
  subject_recipe_release(&plan.recipe);
  iterhash_params_release(&plan.task.params);
  return status;
}

const cli_command check_command = {
    .name = "check",
    .summary = "fuzz your own C or C++ against the reference",
    .usage = "SOURCE... --as SPEC [--width W] [OPTION...] [-- CFLAGS]\n"
             "SOURCE... --op OP --field FIELD [OPTION...] [-- CFLAGS]",
    .description =
        "Compiles the sources with sanitizers and coverage, and fuzzes one function up to the "
        "first "
        "mismatch, crash or hang. The finding is minimized, diagnosed where further cases bear a "
        "guess out, and saved with a standalone test.\n"
        "The function is uint64_t subject_hash(const uint64_t *key, const void *chars, size_t "
        "count), where key holds the spec's open parameters, or uint64_t subject_op(uint64_t a, "
        "uint64_t b). With --symbol it is your own, static or C++ too, and is called as its types "
        "suggest: a pointer and a length, a string that ends in a zero, a seed.",
    .examples = "iterhash check hash.c --as fnv1a-32 --symbol fnv1a\n"
                "iterhash check mul.c --op mul --field p=18446744073709551557 -- -Iinclude",
    .options =
        (const cli_option[]){
            {.name = "as", .values = "SPEC", .help = "the hash that it should compute"},
            {.name = "width",
             .values = "W",
             .help = "bits in a character (default: from its type, or 8)"},
            {.name = "op", .values = "OP", .help = "the field operation that it should compute"},
            {.name = "field", .values = "FIELD", .help = "p=PRIME or bits=L[,poly=LOW]"},
            {.name = "symbol", .values = "NAME", .help = "the function to test"},
            {.name = "signature",
             .values = "ROLES",
             .help = "its parameters, in order: key, chars, count, bytes, end, string, view, seed, "
                     "a, b, modulus"},
            {.name = "time", .values = "SECONDS", .help = "how long to search (default 10)"},
            {.name = "runs", .values = "N", .help = "stop each engine after N executions"},
            {.name = "engine", .values = "NAME", .help = "libfuzzer (default), afl or both"},
            {.name = "seed", .values = "N", .help = "the seed of the search (default: random)"},
            {.name = "out",
             .values = "DIR",
             .help = "where a finding goes (default " DEFAULT_OUT ")"},
            {0}},
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .passes_rest = true,
    .run = run,
};
