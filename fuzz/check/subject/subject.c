#include "fuzz/check/subject/subject.h"

#include <unistd.h>

#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/layout.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/process.h"
#include "reference/reference.h"

static bool check_sources(const text_list *sources, iterhash_error *error) {
  for (size_t i = 0; i < sources->count; i++) {
    const char *source = sources->items[i];
    /* Anything else could pass for an option. */
    if (source[0] != '/') return FAILURE(error, "the source %s is not an absolute path", source);
    if (access(source, R_OK) != 0) return SYSTEM_FAILURE(error, "read", source);
    if (source_kind_of(source) == SOURCE_UNKNOWN || path_is_folder(source))
      return FAILURE(error, "%s is not a C or C++ source, a header or an object file", source);
  }
  return true;
}

/* The adapter is compiled in one unit with the source, which reaches static functions too. */
static bool write_adapter(const subject *built, const check_task *task, const char *path,
                          iterhash_error *error) {
  AUTO_FREE char *call = adapter_call(&built->fitted, built->clang.recipe->symbol, task->width);
  /* The user's macros may well be called `key` or `count`. */
  static const char *const variables[] = {"key", "chars", "count", "seed", "a", "b"};
  text_builder builder;
  text_builder_open(&builder);
  fputs("#include <stddef.h>\n#include <stdint.h>\n", builder.stream);
  for (size_t i = 0; i < COUNT_OF(variables); i++)
    fprintf(builder.stream, "#undef %s\n", variables[i]);
  fprintf(builder.stream,
          "#ifdef __cplusplus\nextern \"C\" {\n#endif\n"
          "extern const int iterhash_adapter_terminates;\n"
          "const int iterhash_adapter_terminates = %d;\n"
          "uint64_t iterhash_adapter(const uint64_t *key, const void *chars, size_t count,\n"
          "                          uint64_t seed, uint64_t a, uint64_t b) {\n"
          "  return %s;\n}\n"
          "#ifdef __cplusplus\n}\n#endif\n",
          task->terminated, call);
  AUTO_FREE char *code = text_builder_take(&builder);
  return file_write(path, code, builder.size, false, error);
}

static bool compile(subject *built, const check_task *task, engine_kind engine, size_t index,
                    const char *object, iterhash_error *error) {
  compiler *clang = &built->clang;
  const char *source = clang->recipe->sources.items[index];
  source_kind kind = source_kind_of(source);
  AUTO_FREE char *adapter_file =
      compiler_path(clang, kind == SOURCE_CXX ? "adapter.cc" : "adapter.c");
  bool has_adapter = index == built->fitted.function.source;
  if (has_adapter && !write_adapter(built, task, adapter_file, error)) return false;
  text_list arguments = {0};
  /* An endless loop must stay endless, and an uninitialized variable wrong on every run. */
  ADD_WORDS(&arguments, "-O1", "-g", "-fPIC", "-fno-omit-frame-pointer", "-fno-finite-loops",
            "-ftrivial-auto-var-init=pattern", SUBJECT_SANITIZERS, RENAMED_ENTRY_POINTS);
  if (engine == ENGINE_AFL) {
    text_list_add(&arguments, "-fsanitize-coverage=trace-pc-guard");
  } else {
    ADD_WORDS(&arguments, "-fsanitize=fuzzer-no-link", "-fno-sanitize-coverage=stack-depth");
  }
  compiler_add_user_flags(clang, kind, &arguments);
  ADD_WORDS(&arguments, "-c", "-o", object);
  if (has_adapter) text_list_add(&arguments, "-include");
  text_list_add(&arguments, source);
  if (has_adapter) text_list_add(&arguments, adapter_file);
  AUTO_FREE char *step = text_format("compile error in %s", source);
  return compiler_run(clang, &arguments, NULL, step, error);
}

static bool add_afl_runtime(text_list *arguments, iterhash_error *error) {
  static const char *const folders[] = {"/usr/lib/afl", "/usr/local/lib/afl"};
  for (size_t i = 0; i < COUNT_OF(folders); i++) {
    AUTO_FREE char *driver = path_join(folders[i], "libAFLDriver.a");
    if (!path_exists(driver)) continue;
    text_list_add(arguments, driver);
    text_list_format(arguments, "%s/afl-compiler-rt.o", folders[i]);
    return true;
  }
  return FAILURE(error, "libAFLDriver.a is missing: install the package afl++");
}

/* Takes the objects over. */
static bool link_program(subject *built, engine_kind engine, text_list *arguments,
                         iterhash_error *error) {
  AUTO_FREE char *harness = layout_find(LAYOUT_LIBEXEC "check-harness.o", error);
  if (harness == NULL || (engine == ENGINE_AFL && !add_afl_runtime(arguments, error))) return false;
  if (engine == ENGINE_LIBFUZZER) text_list_add(arguments, "-fsanitize=fuzzer");
  AUTO_FREE char *fast_linker = process_find_program("ld.lld");
  if (fast_linker != NULL) text_list_add(arguments, "-fuse-ld=lld");
  built->programs[engine] = text_format("%s/%s-subject", built->clang.scratch, engine_name(engine));
  ADD_WORDS(arguments, harness, "--driver-mode=g++", "-fsanitize=address,undefined");
  compiler_add_user_flags(&built->clang, SOURCE_OBJECT, arguments);
  ADD_WORDS(arguments, "-lflint", "-lgmp", "-o", built->programs[engine]);
  if (compiler_run(&built->clang, arguments, NULL, "link error", error)) return true;
  const char *output = built->clang.output;
  if (output != NULL && strstr(output, "undefined ") != NULL)
    (void)FAILURE(error, "missing symbol: add the source or the library that defines it");
  return false;
}

static bool build_program(subject *built, const check_task *task, engine_kind engine,
                          iterhash_error *error) {
  const text_list *sources = &built->clang.recipe->sources;
  text_list objects = {0};
  bool ok = true;
  for (size_t i = 0; ok && i < sources->count; i++) {
    const char *source = sources->items[i];
    if (source_kind_of(source) == SOURCE_OBJECT) {
      text_list_add(&objects, source);
    } else if (!source_is_header(source) || i == built->fitted.function.source) {
      text_list_format(&objects, "%s/%zu-%s.o", built->clang.scratch, i, path_name(source));
      ok = compile(built, task, engine, i, objects.items[objects.count - 1], error);
    }
  }
  ok = ok && link_program(built, engine, &objects, error);
  text_list_release(&objects);
  return ok;
}

bool subject_build(subject *built, const subject_recipe *recipe, uint32_t engines, check_task *task,
                   iterhash_error *error) {
  *built = (subject){0};
  if (!check_sources(&recipe->sources, error) || !compiler_open(&built->clang, recipe, error) ||
      !declaration_find(&built->clang, &built->fitted.function, error) ||
      !adapter_fit(&built->fitted, recipe, task, error))
    return false;
  for (engine_kind engine = 0; engine < ENGINE_COUNT; engine++) {
    if ((engines >> engine & 1) == 0) continue;
    if (!build_program(built, task, engine, error)) return false;
    if (built->worker == NULL) built->worker = replayer_for_subject(built->programs[engine], error);
    if (built->worker == NULL) return false;
  }
  return true;
}

static bool is_promised(const check_task *task, const test_case *tested, iterhash_error *error) {
  if (tested->kind != task->kind) return FAILURE(error, "the earlier case is of another kind");
  if (tested->kind == CASE_FIELD) {
    const field_case *field = &tested->field;
    uint64_t value = 0;
    return reference_field_apply(&field->field, field->op, field->a, field->b, &value) ||
           FAILURE(error, "the operation is undefined for these operands");
  }
  const hash_case *hash = &tested->hash;
  if (!case_has_hash(hash) || hash->count > task->longest)
    return FAILURE(error, "the case is too long, or holds a character outside the alphabet");
  if (hash->width != task->width || hash->params.family != task->params.family)
    return FAILURE(error, "the earlier case has another family or width");
  for (size_t i = 0; task->terminated && i < hash->count; i++)
    if (hash->chars[i] == 0) return FAILURE(error, "character %zu is 0, which ends the string", i);
  return true;
}

bool subject_build_for(subject *built, const finding *found, iterhash_error *error) {
  *built = (subject){0};
  const test_case *tested = &found->tested;
  if (tested->kind == CASE_BYTES) return FAILURE(error, "a subject takes no case of bytes");
  check_task task = {.kind = tested->kind,
                     .params = tested->hash.params,
                     .width = tested->hash.width,
                     .field = tested->field.field,
                     .op = tested->field.op};
  task.params.open = found->subject.key;
  return subject_build(built, &found->subject, 1U << ENGINE_LIBFUZZER, &task, error) &&
         is_promised(&task, tested, error) &&
         (found->earlier == NULL || is_promised(&task, found->earlier, error));
}

void subject_release(subject *built) {
  replayer_free(built->worker);
  for (size_t i = 0; i < ENGINE_COUNT; i++) free(built->programs[i]);
  compiler_close(&built->clang);
  *built = (subject){0};
}
