#include "cli/checking/plan.h"

#include <sys/random.h>
#include <unistd.h>

#include "fuzz/cases/case/delivery_json.h"
#include "fuzz/cases/decode/decode.h"
#include "fuzz/models/respell.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define DEFAULT_SECONDS 10
#define LARGEST_WINDOW (CASE_MAX_CHARS / 2)
#define LARGEST_BLOCK 4096

/* `options` ends in NULL. */
static bool refuse_any(const cli_args *args, const char *reason, const char *const *options,
                       iterhash_error *error) {
  for (; *options != NULL; options++)
    if (cli_has(args, *options)) return FAILURE(error, "--%s %s", *options, reason);
  return true;
}

#define REFUSE(reason, ...)                                                                        \
  refuse_any(args, reason, (const char *const[]){__VA_ARGS__, NULL}, error)

static bool read_operation(const cli_args *args, check_plan *plan, iterhash_error *error) {
  check_task *task = &plan->task;
  const char *op = cli_value(args, "op"), *field = cli_value(args, "field");
  size_t unreduced = SIZE_MAX;
  if (cli_has(args, "as"))
    return FAILURE(error, "give either --as, or --op with --field, but not both");
  if (op == NULL || field == NULL)
    return FAILURE(error, "say what the code should compute: --as SPEC, or --op OP --field FIELD");
  task->kind = CASE_FIELD;
  if (!REFUSE("goes with --as, not with --op", "context", "running", "combine", "roll",
              "max-length") ||
      !cli_choice(args, "unreduced", unreduced_names, &unreduced, error) ||
      iterhash_op_parse(op, &task->op, error) != ITERHASH_OK ||
      iterhash_field_parse(field, &task->field, error) != ITERHASH_OK)
    return false;
  task->unreduced = (uint32_t)(unreduced + 1);
  char text[ITERHASH_FIELD_TEXT_SIZE];
  iterhash_field_format(&task->field, text, sizeof text);
  plan->spec = text_format("%s in %s", iterhash_op_at(task->op)->name, text);
  return ((task->unreduced & UNREDUCED_IN) != 0 ||
          REFUSE("goes with --as, not with --op, unless operands are --unreduced", "width")) &&
         (!iterhash_op_at(task->op)->binary_only || task->field.p == 0 ||
          FAILURE(error, "%s is defined in binary fields only", op));
}

static bool read_task(const cli_args *args, check_plan *plan, iterhash_error *error) {
  check_task *task = &plan->task;
  const char *spec = cli_value(args, "as"), *steering = getenv(STEERING_VARIABLE);
  task->no_steering = steering != NULL && strcmp(steering, "0") == 0;
  if (!cli_width(args, &task->width, error)) return false;
  if (cli_has(args, "op") || cli_has(args, "field")) return read_operation(args, plan, error);
  task->kind = CASE_HASH;
  if (!REFUSE("goes with --op", "unreduced") ||
      !cli_number(args, "max-length", 1, INT64_MAX, &plan->max_length, error) ||
      !cli_number(args, "window", 1, LARGEST_WINDOW, &task->window, error) ||
      !cli_number(args, "block", 1, LARGEST_BLOCK, &task->block, error))
    return false;
  if (spec == NULL) return true;
  if (!params_parse_or_respell(spec, &task->params, error)) return false;
  /* What was typed is shown, unless it would be another function next time. */
  plan->spec = strchr(spec, '@') != NULL || strcasestr(spec, "seed") != NULL
                   ? text_of_params(&task->params)
                   : text_copy(spec);
  return task->params.bits <= 64 || task->width <= 8 ||
         FAILURE(error, "a hash of 128 bits takes bytes, so its --width is 8");
}

static bool read_pieces(const cli_args *args, piece_set *pieces, iterhash_error *error) {
  for (size_t i = 0; i < PIECE_KINDS; i++) {
    const char *code = pieces->code[i] = cli_value(args, piece_names[i]);
    if (code != NULL && code[strspn(code, " \t\n;")] == '\0')
      return FAILURE(error, "--%s is empty", piece_names[i]);
  }
  pieces->headers = *cli_values(args, "include");
  if (cli_has(args, "context") && (!cli_has(args, "update") || !cli_has(args, "final")))
    return FAILURE(error, "--context needs --update and --final");
  return (cli_has(args, "context") || REFUSE("needs --context", "init", "update", "final")) &&
         (cli_has(args, "roll") || REFUSE("needs --roll", "window")) &&
         (cli_has(args, "context") || cli_has(args, "running") || cli_has(args, "combine") ||
          REFUSE("needs --context, --running or --combine", "block")) &&
         (!cli_has(args, "call") ||
          REFUSE("and --call each give the one call: choose one", "symbol", "signature"));
}

static bool read_program(const cli_args *args, subject_recipe *recipe, iterhash_error *error) {
  if (args->operands.count != 0)
    return FAILURE(error, "unexpected argument '%s': the arguments of a program go after --",
                   args->operands.items[0]);
  text_list_add(&recipe->program, cli_value(args, "exec"));
  text_list_extend(&recipe->program, &args->rest);
  return REFUSE("is for C and C++, and does not go with --exec", "symbol", "signature", "call",
                "context", "running", "combine", "roll", "setup", "declare", "include", "cc",
                "portable", "engine");
}

static bool read_recipe(const cli_args *args, check_plan *plan, iterhash_error *error) {
  subject_recipe *recipe = &plan->recipe;
  recipe->folder = realpath(".", NULL);
  if (recipe->folder == NULL) return SYSTEM_FAILURE(error, "find", "the current folder");
  if (cli_has(args, "exec")) return read_program(args, recipe, error);
  const bool has_routes = pieces_routes(&plan->pieces) != 0;
  if (args->operands.count == 0 && !has_routes && !cli_has(args, "include"))
    return FAILURE(error,
                   "an argument is missing: name a source, or give --include, --exec or --suite");
  for (size_t i = 0; i < args->operands.count; i++) {
    /* Links stay as they are, since a source finds its headers beside the name that it goes by. */
    const char *source = args->operands.items[i];
    AUTO_FREE char *path = source[0] == '/' ? text_copy(source) : path_join(recipe->folder, source);
    if (!text_list_has(&recipe->sources, path)) text_list_add(&recipe->sources, path);
  }
  text_list_extend(&recipe->flags, &args->rest);
  text_replace(&recipe->symbol, cli_value(args, "symbol"));
  text_replace(&recipe->signature, cli_value(args, "signature"));
  if (recipe->symbol == NULL && (!has_routes || recipe->signature != NULL))
    recipe->symbol = text_copy(plan->task.kind == CASE_HASH ? "subject_hash" : "subject_op");
  plan->needs_plain = cli_has(args, "cc");
  const char *command = plan->needs_plain ? cli_value(args, "cc") : getenv("CC");
  bool is_blank = command == NULL || command[strspn(command, " \t")] == '\0';
  if (!is_blank && strcmp(command, "clang") != 0) recipe->compiler = text_copy(command);
  return !plan->needs_plain || !is_blank || FAILURE(error, "--cc is empty");
}

bool check_plan_read(const cli_args *args, check_plan *plan, iterhash_error *error) {
  static const char *const engines[] = {"libfuzzer", "afl", "both", NULL};
  *plan = (check_plan){.portable = cli_has(args, "portable"),
                       .seconds = DEFAULT_SECONDS,
                       .out = cli_has(args, "out") ? cli_value(args, "out") : DEFAULT_FINDINGS,
                       .earlier = cli_value(args, "replay")};
  size_t engine = 0;
  uint64_t seed = 0;
  if (getrandom(&seed, sizeof seed, 0) < 0) seed = (uint64_t)getpid();
  seed = 1 + seed % INT32_MAX;
  if (!REFUSE("goes with --suite", "jobs") || !read_task(args, plan, error) ||
      !read_pieces(args, &plan->pieces, error) || !read_recipe(args, plan, error) ||
      !cli_choice(args, "engine", engines, &engine, error) ||
      !cli_seconds(args, "time", &plan->seconds, error) ||
      !cli_number(args, "seed", 1, UINT32_MAX, &seed, error) ||
      !cli_number(args, "runs", 1, INT32_MAX, &plan->max_executions, error))
    return false;
  plan->engines = engine == ENGINE_COUNT ? (1U << ENGINE_COUNT) - 1 : 1U << engine;
  plan->seed = (uint32_t)seed;
  return !path_exists(plan->out) || (path_is_folder(plan->out) && access(plan->out, W_OK) == 0) ||
         FAILURE(error, "%s is not a folder that a finding can be saved in", plan->out);
}

void check_plan_release(check_plan *plan) {
  subject_recipe_release(&plan->recipe);
  iterhash_params_release(&plan->task.params);
  free(plan->spec);
}
