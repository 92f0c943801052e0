#include "fuzz/check/saving/standalone.h"

#include <inttypes.h>
#include <string.h>

#include "fuzz/check/runner/lines.h"
#include "fuzz/check/saving/pieces_file.h"
#include "fuzz/check/saving/test_command.h"
#include "fuzz/check/subject/make.h"
#include "fuzz/models/model.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define LINE_COLUMNS 80

static const char *const machinery[] = {
    "fuzz/check/calling/arguments.h", "fuzz/cases/case/reserve.h", "fuzz/check/calling/repeat.h",
    "fuzz/check/calling/invoke.h",    "fuzz/cases/case/reserve.c", "fuzz/check/calling/repeat.c",
    "fuzz/check/calling/invoke.c"};

/* Data is given as runs, which keeps long strings short. */
static const char helpers[] =
    "struct regression_run {\n"
    "  uint64_t value;\n"
    "  size_t repeats; /* 0 ends the list */\n"
    "};\n\n"
    "#define REGRESSION_FILL(array, runs)                    \\\n"
    "  for (size_t i = 0, at = 0; runs[i].repeats != 0; i++) \\\n"
    "    for (size_t j = 0; j < runs[i].repeats; j++) array[at++] = runs[i].value\n\n"
    "static int regression_failed(const char *route, const char *expected, invocation_result got) "
    "{\n"
    "  char actual[33];\n"
    "  snprintf(actual, sizeof actual, \"0x%\" PRIx64, got.value);\n"
    "  for (int i = 0; expected[1] != 'x' && i < 16; i++) snprintf(actual + 2 * i, 3, \"%02x\", "
    "got.digest[i]);\n"
    "  int failed = got.changed != 0 || strcmp(expected, actual) != 0;\n"
    "  printf(\"%s: %s: expected %s, got %s%s\\n\", failed ? \"FAILED\" : \"ok\", route, expected, "
    "actual,\n"
    "         got.changed != 0 ? \", and the input was changed\" : \"\");\n"
    "  return failed;\n"
    "}\n\n";

static void print_array(FILE *code, const char *name, uint32_t bits, const uint64_t *values,
                        size_t count) {
  fprintf(code, "  static uint%" PRIu32 "_t %s[%zu];\n", bits, name, count + (count == 0));
  if (count == 0) return;
  int column = fprintf(code, "  static const struct regression_run %s_runs[] = {", name);
  for (size_t i = 0, run = 0; i < count; i += run) {
    for (run = 1; i + run < count && values[i + run] == values[i];) run++;
    if (column > LINE_COLUMNS - 16) column = fprintf(code, "\n      ");
    column += fprintf(code, "{0x%" PRIx64 ", %zu}, ", values[i], run);
  }
  fprintf(code, "{0, 0}};\n  REGRESSION_FILL(%s, %s_runs);\n", name, name);
}

static void print_key(FILE *code, const check_task *task, const prepared_call *call) {
  const size_t size = call->asked.key_size;
  if (!is_digest(&task->params)) {
    print_array(code, "key", 64, call->key, size / 8);
    return;
  }
  AUTO_FREE uint64_t *bytes = allocate(size, sizeof *bytes);
  for (size_t i = 0; i < size; i++) bytes[i] = ((const uint8_t *)call->key)[i];
  print_array(code, "key", 8, bytes, size);
}

static void print_member(FILE *code, const char *name, uint64_t value) {
  if (value != 0)
    fprintf(code,
            value >> 20 == 0 ? "  asked.%s = %" PRIu64 ";\n" : "  asked.%s = 0x%" PRIx64 ";\n",
            name, value);
}

static void print_invocation(FILE *code, const check_task *task, const invocation *asked) {
  fputs("\n  memset(&asked, 0, sizeof asked);\n", code);
#define MEMBER(name) print_member(code, #name, asked->name)
  MEMBER(route), MEMBER(key_size), MEMBER(char_size), MEMBER(count), MEMBER(length),
      MEMBER(terminated);
  MEMBER(placement), MEMBER(alignment), MEMBER(context_alignment), MEMBER(window),
      MEMBER(piece_limit);
  MEMBER(size), MEMBER(first_size), MEMBER(modulus), MEMBER(cut_count);
  for (size_t i = 0; i < asked->cut_count; i++)
    fprintf(code, "  asked.cuts[%zu] = %" PRIu64 ";\n", i, asked->cuts[i]);
  if (!is_digest(&task->params)) MEMBER(words[0]), MEMBER(words[1]);
  if (!is_digest(&task->params) || asked->route != ITERHASH_BY_COMBINE) return;
  fputs("  memcpy(asked.digests, \"", code);
  for (size_t i = 0; i < COUNT_OF(asked->digests); i++)
    for (size_t j = 0; j < COUNT_OF(asked->digests[i]); j++)
      fprintf(code, "\\x%02x", asked->digests[i][j]);
  fputs("\", 32);\n", code);
}

static void print_reduction(FILE *code, const iterhash_field_params *field) {
  if (field->p != 0) {
    fprintf(code, "  got.value %%= 0x%" PRIx64 ";\n", field->p);
  } else if (field->bits < 64) {
    fprintf(code,
            "  for (int bit = 63; bit >= %" PRIu32
            "; bit--)\n    if (got.value >> bit & 1) got.value ^= UINT64_C(0x%" PRIx64
            ") << (bit - %" PRIu32 ");\n",
            field->bits, field->poly | UINT64_C(1) << field->bits, field->bits);
  }
}

static void print_case(FILE *code, const char *name, const check_task *task,
                       const test_case *tested) {
  fprintf(
      code,
      "static int %s(void) {\n  int failed = 0;\n  invocation asked;\n  invocation_result got;\n",
      name);
  print_array(code, "chars", tested->kind == CASE_HASH ? task->width : 8, tested->hash.chars,
              tested->hash.count);
  bool has_key = false;
  for (uint32_t taken = 0; taken < ROUTE_KINDS; taken++) {
    prepared_call call;
    if (trial_prepare(task, tested, taken, true, &call)) {
      if (!has_key) print_key(code, task, &call);
      has_key = true;
      print_invocation(code, task, &call.asked);
      fputs("  got = invoke_subject(&asked, key, chars);\n", code);
      if (tested->field.unreduced & UNREDUCED_OUT) print_reduction(code, &tested->field.field);
      char expected[OUTCOME_TEXT_SIZE];
      outcome_format(outcome_of_hash(&task->params, call.expected), expected);
      fprintf(code, "  failed |= regression_failed(\"%s\", \"%s\", got);\n",
              call_route_names[taken], expected);
    }
    prepared_call_release(&call);
  }
  fputs("  return failed;\n}\n\n", code);
}

/* A file's name must not be able to end the comment that shows it. */
static void print_comment_line(FILE *code, const char *text) {
  AUTO_FREE char *shown = text_printable(text, false);
  fputs(" *", code);
  if (*shown != '\0') fputc(' ', code);
  for (const char *at = shown; *at != '\0'; at++) {
    fputc(*at, code);
    if (at[0] == '*' && at[1] == '/') fputs("''", code);
  }
  fputc('\n', code);
}

static bool print_opening(FILE *code, const check_result *result, iterhash_error *error) {
  fputs("/* A regression test from `iterhash check`. It exits with 0 once the fault is fixed.\n",
        code);
  print_comment_line(code, result->found.detail);
  print_comment_line(code, "");
  print_comment_line(code, result->test_command);
  fputs(" *\n * First comes the code that places the input in memory. The case is in "
        "regression_case. */\n"
        "#ifndef _GNU_SOURCE\n#define _GNU_SOURCE\n#endif\n#include <inttypes.h>\n#include "
        "<stdlib.h>\n\n"
        "#ifdef __cplusplus\nextern \"C\" {\n#endif\n",
        code);
  for (size_t i = 0; i < COUNT_OF(machinery); i++)
    if (fputc('\n', code) == EOF || !print_installed_source(code, machinery[i], error))
      return false;
  fprintf(code, "\n#ifdef __cplusplus\n}\n#endif\n\n%s", helpers);
  return true;
}

static bool print_test(FILE *code, const check_task *task, const subject *built,
                       const check_result *result, iterhash_error *error) {
  const finding *found = &result->found;
  const runner *run = &built->builds[result->found_in].run;
  if (!print_opening(code, result, error)) return false;
  if (found->earlier != NULL) print_case(code, "regression_earlier_case", task, found->earlier);
  print_case(code, "regression_case", task, &found->tested);
  fputs("#undef main\nint main(void) {\n  iterhash_adapter(ITERHASH_SETUP, NULL);\n", code);
  if (found->kind == FINDING_HANG)
    fprintf(code, "  alarm(%.0f);\n",
            run->hang_seconds + 1 + run->char_seconds * (double)found->tested.hash.given.length);
  if (found->earlier != NULL) fputs("  regression_earlier_case();\n", code);
  fputs("  return regression_case();\n}\n\n#define main subject_main\n", code);
  if (built->source.by_prototype != NULL) {
    fputs(built->source.by_prototype, code);
  } else {
    fprintf(code, "#include \"%s\"\n", found->subject.pieces);
  }
  return true;
}

static void print_line(FILE *stream, const check_task *task, const test_case *tested) {
  prepared_call call;
  size_t size = 0;
  AUTO_FREE char *line = trial_prepare(task, tested, ITERHASH_BY_CALL, false, &call)
                             ? line_of_call(task, &call, &size)
                             : text_copy("");
  fputs(line, stream);
  prepared_call_release(&call);
}

bool standalone_write(const check_task *task, const subject *built, check_result *result,
                      iterhash_error *error) {
  const finding *found = &result->found;
  text_builder builder;
  text_builder_open(&builder);
  bool ok = true;
  if (result->found_in == AS_PROGRAM) {
    result->test_file = path_beside_finding(result->file, ".input");
    AUTO_FREE char *program = text_list_quote(&built->recipe->program);
    AUTO_FREE char *input = text_shell_quote(result->test_file);
    result->test_command = text_format("%s < %s", program, input);
    if (found->earlier != NULL) print_line(builder.stream, task, found->earlier);
    print_line(builder.stream, task, &found->tested);
  } else {
    result->test_file =
        path_beside_finding(result->file, built->source.language == SOURCE_CXX ? ".cc" : ".c");
    result->test_command = test_command_of(built, result);
    ok = print_test(builder.stream, task, built, result, error);
  }
  AUTO_FREE char *text = text_builder_take(&builder);
  return ok && file_write(result->test_file, text, builder.size, true, error);
}
