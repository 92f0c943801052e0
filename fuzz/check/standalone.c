#include "fuzz/check/standalone.h"

#include <inttypes.h>
#include <string.h>

#include "fuzz/check/harness/call.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"

#define LINE_COLUMNS 80

/* Data is given as runs, which keeps long strings short. */
static const char runs_helper[] = "struct run {\n"
                                  "  uint64_t value;\n"
                                  "  size_t repeats; /* 0 ends the list */\n"
                                  "};\n\n"
                                  "#define FILL(array, type, runs)                          \\\n"
                                  "  for (size_t i = 0, at = 0; runs[i].repeats != 0; i++)  \\\n"
                                  "    for (size_t j = 0; j < runs[i].repeats; j++) ((type "
                                  "*)array)[at++] = (type)runs[i].value\n\n";

static void print_runs(FILE *code, const char *name, const uint64_t *values, size_t count,
                       bool terminated) {
  int column = fprintf(code, "  static const struct run %s[] = {", name);
  for (size_t i = 0, run = 0; i < count; i += run) {
    for (run = 1; i + run < count && values[i + run] == values[i];) run++;
    if (column > LINE_COLUMNS - 16) column = fprintf(code, "\n      ");
    column += fprintf(code, "{0x%" PRIx64 ", %zu}, ", values[i], run);
  }
  fputs(terminated ? "{0, 1}, {0, 0}};\n" : "{0, 0}};\n", code);
}

static void print_key(FILE *code, const adapter *fitted, const hash_case *hash, uint32_t which) {
  size_t size = iterhash_key_size(&hash->params, which);
  AUTO_FREE uint64_t *key = allocate(size, sizeof *key);
  iterhash_key_get(&hash->params, which, key);
  if (adapter_has(fitted, ROLE_SEED))
    fprintf(code, "  uint64_t seed = 0x%" PRIx64 ";\n", size == 1 ? key[0] : hash->params.init);
  if (!adapter_has(fitted, ROLE_KEY)) return;
  if (size == 0) {
    fputs("  uint64_t *key = (uint64_t *)malloc(0); /* the spec leaves nothing open */\n", code);
    return;
  }
  print_runs(code, "key_runs", key, size, false);
  fprintf(code, "  uint64_t *key = (uint64_t *)malloc(%zu * sizeof *key);\n", size);
  fputs("  FILL(key, uint64_t, key_runs);\n", code);
}

static void print_buffer(FILE *code, const hash_case *hash, size_t size, bool guarded) {
  if (guarded) {
    fprintf(code,
            "  /* The characters end where a page that cannot be read begins. */\n"
            "  size_t page = (size_t)sysconf(_SC_PAGESIZE), readable = (%zu / page + 1) * page;\n"
            "  void *block = NULL;\n"
            "  if (posix_memalign(&block, page, readable + page) != 0) exit(2);\n"
            "  mprotect((char *)block + readable, page, PROT_NONE);\n"
            "  char *chars = (char *)block + readable - %zu;\n",
            size, size);
    return;
  }
  uint32_t offset = size + hash->alignment == 0 ? 64 : hash->alignment;
  fprintf(code,
          "  /* Of exact size, and at the address modulo 64 where it failed. */\n"
          "  void *block = NULL;\n"
          "  if (posix_memalign(&block, 64, %" PRIu32 " + %zu) != 0) exit(2);\n"
          "  char *chars = (char *)block + %" PRIu32 ";\n",
          offset, size, offset);
}

static void print_hash_call(FILE *code, const adapter *fitted, const finding *found,
                            const hash_case *hash) {
  bool terminated = adapter_has(fitted, ROLE_STRING), has_key = adapter_has(fitted, ROLE_KEY);
  size_t size = (hash->count + terminated) * (hash->width / 8);
  bool guarded = text_starts_with(found->cause, "SEGV") && (hash->alignment + size) % 64 == 0;
  print_key(code, fitted, hash, found->subject.key);
  print_runs(code, "char_runs", hash->chars, hash->count, terminated);
  if (!terminated) fprintf(code, "  size_t count = %zu;\n", hash->count);
  print_buffer(code, hash, size, guarded);
  fprintf(code, "  FILL(chars, uint%" PRIu32 "_t, char_runs);\n", hash->width);
  bool watches_input = strcmp(found->cause, CAUSE_WRITES_INPUT) == 0;
  size_t key_bytes = iterhash_key_size(&hash->params, found->subject.key) * sizeof(uint64_t);
  if (watches_input) fprintf(code, "  void *old_chars = COPY(chars, %zu);\n", size);
  if (watches_input && has_key) fprintf(code, "  void *old_key = COPY(key, %zu);\n", key_bytes);
  AUTO_FREE char *call = adapter_call(fitted, found->subject.symbol, hash->width);
  fprintf(code, "  uint64_t actual = %s;\n", call);
  if (watches_input) fprintf(code, "  expect_unchanged(chars, old_chars, %zu);\n", size);
  if (watches_input && has_key)
    fprintf(code, "  expect_unchanged(key, old_key, %zu);\n", key_bytes);
  if (guarded) fputs("  mprotect((char *)block + readable, page, PROT_READ | PROT_WRITE);\n", code);
  fprintf(code, "  free(block);\n%s  return actual;\n", has_key ? "  free(key);\n" : "");
}

static void print_field_call(FILE *code, const adapter *fitted, const finding *found,
                             const field_case *field) {
  fprintf(code, "  uint64_t a = 0x%" PRIx64 ";\n", field->a);
  if (adapter_has(fitted, ROLE_B)) fprintf(code, "  uint64_t b = 0x%" PRIx64 ";\n", field->b);
  if (adapter_has(fitted, ROLE_MODULUS))
    fprintf(code, "  uint64_t seed = 0x%" PRIx64 "; /* the modulus */\n",
            field->field.p != 0 ? field->field.p : field->field.poly);
  AUTO_FREE char *call = adapter_call(fitted, found->subject.symbol, 0);
  fprintf(code, "  return %s;\n", call);
}

static void print_call(FILE *code, const char *name, const adapter *fitted, const finding *found,
                       const test_case *tested) {
  fprintf(code, "static uint64_t %s(void) {\n", name);
  if (tested->kind == CASE_HASH) {
    print_hash_call(code, fitted, found, &tested->hash);
  } else {
    print_field_call(code, fitted, found, &tested->field);
  }
  fputs("}\n\n", code);
}

static void print_main(FILE *code, const check_result *result) {
  const finding *found = &result->found;
  const hash_case *hash = &found->tested.hash;
  const field_case *field = &found->tested.field;
  uint64_t expected = 0;
  if (found->tested.kind == CASE_HASH) {
    expected = reference_hash(&hash->params, hash->chars, hash->count);
  } else {
    reference_field_apply(&field->field, field->op, field->a, field->b, &expected);
  }
  fputs("#undef main\nint main(void) {\n", code);
  if (found->kind == FINDING_HANG) fprintf(code, "  alarm(%.0f);\n", result->hang_seconds + 1);
  if (found->earlier != NULL) fputs("  earlier_call();\n", code);
  fprintf(code,
          "  uint64_t expected = 0x%" PRIx64 ", actual = failing_call();\n"
          "  printf(\"%%s: expected 0x%%\" PRIx64 \", got 0x%%\" PRIx64 \"\\n\",\n"
          "         actual == expected ? \"ok\" : \"FAILED\", expected, actual);\n"
          "  return actual != expected;\n}\n",
          expected);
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

static void print_opening(FILE *code, const subject *built, const check_result *result) {
  const finding *found = &result->found;
  fprintf(code, "/* A regression test for %s, from `iterhash check`. It exits with 0 once fixed.\n",
          found->subject.symbol);
  print_comment_line(code, found->detail);
  print_comment_line(code, "");
  print_comment_line(code, result->test_command);
  fputs(" */\n#ifndef _GNU_SOURCE\n#define _GNU_SOURCE\n#endif\n", code);
  static const char *const headers[] = {"inttypes", "stdio",    "stdlib",
                                        "string",   "sys/mman", "unistd"};
  for (size_t i = 0; i < COUNT_OF(headers); i++) fprintf(code, "#include <%s.h>\n", headers[i]);
  if (built->fitted.function.links_as_c) {
    AUTO_FREE char *prototype = adapter_prototype(&built->fitted, found->subject.symbol);
    fprintf(code, "\n#ifdef __cplusplus\nextern \"C\"\n#endif\n%s\n\n", prototype);
  } else {
    fprintf(code,
            "\n/* No other file can call it, so its source is part of this one. */\n"
            "#include \"%s\"\n\n",
            found->subject.sources.items[built->fitted.function.source]);
  }
  if (found->tested.kind == CASE_HASH) fputs(runs_helper, code);
  if (strcmp(found->cause, CAUSE_WRITES_INPUT) == 0)
    fputs("#define COPY(bytes, size) memcpy(malloc(size + 1), bytes, size)\n\n"
          "static void expect_unchanged(const void *now, void *before, size_t size) {\n"
          "  if (memcmp(now, before, size) != 0) {\n"
          "    puts(\"FAILED: the input was changed\");\n"
          "    exit(1);\n  }\n  free(before);\n}\n\n",
          code);
}

/* Prints one run of the compiler on `files`, and releases them. */
static void print_compile(FILE *command, const subject *built, finding_kind kind,
                          source_kind language, text_list *files) {
  text_list words = {0};
  ADD_WORDS(&words, language == SOURCE_CXX ? "clang++" : "clang", "-O1", "-g",
            "-Dmain=subject_main");
  if (kind == FINDING_HANG) text_list_add(&words, "-fno-finite-loops");
  if (kind == FINDING_CRASH || kind == FINDING_OUT_OF_MEMORY) ADD_WORDS(&words, SUBJECT_SANITIZERS);
  text_list_extend(&words, files);
  compiler_add_user_flags(&built->clang, language, &words);
  for (size_t i = 0; i < words.count; i++) {
    AUTO_FREE char *quoted = text_shell_quote(words.items[i]);
    fprintf(command, "%s ", quoted);
  }
  text_list_release(&words);
  text_list_release(files);
}

static char *make_command(const subject *built, const check_result *result) {
  const text_list *sources = &result->found.subject.sources;
  const declaration *function = &built->fitted.function;
  text_list files = {0}, linked = {0};
  source_kind language = SOURCE_C;
  text_list_add(&files, result->test_file);
  for (size_t i = 0; i < sources->count; i++) {
    if (source_kind_of(sources->items[i]) == SOURCE_CXX) language = SOURCE_CXX;
    if (!source_is_header(sources->items[i]) && (function->links_as_c || i != function->source))
      text_list_add(&files, sources->items[i]);
  }
  text_builder builder;
  text_builder_open(&builder);
  for (size_t i = 0; i < files.count; i++) {
    if (language == SOURCE_C || source_kind_of(files.items[i]) != SOURCE_C) {
      text_list_add(&linked, files.items[i]);
      continue;
    }
    /* No one command suits both languages. */
    text_list alone = {0};
    text_list_format(&linked, "regression-%zu.o", i);
    ADD_WORDS(&alone, "-c", files.items[i], "-o", linked.items[linked.count - 1]);
    print_compile(builder.stream, built, result->found.kind, SOURCE_C, &alone);
    fputs("&& ", builder.stream);
  }
  print_compile(builder.stream, built, result->found.kind, language, &linked);
  fputs("-o regression && ./regression", builder.stream);
  text_list_release(&files);
  return text_builder_take(&builder);
}

bool standalone_write(const subject *built, check_result *result, iterhash_error *error) {
  const finding *found = &result->found;
  const char *source = found->subject.sources.items[built->fitted.function.source];
  int stem = (int)(strlen(result->file) - strlen(".json"));
  result->test_file =
      text_format("%.*s.%s", stem, result->file, source_kind_of(source) == SOURCE_CXX ? "cc" : "c");
  result->test_command = make_command(built, result);
  text_builder builder;
  text_builder_open(&builder);
  print_opening(builder.stream, built, result);
  if (found->earlier != NULL)
    print_call(builder.stream, "earlier_call", &built->fitted, found, found->earlier);
  print_call(builder.stream, "failing_call", &built->fitted, found, &found->tested);
  print_main(builder.stream, result);
  AUTO_FREE char *code = text_builder_take(&builder);
  return file_write(result->test_file, code, builder.size, true, error);
}
