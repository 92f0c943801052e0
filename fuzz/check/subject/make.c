#include "fuzz/check/subject/make.h"

#include "fuzz/check/subject/unit.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/layout.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/process.h"

#define SOURCE_LIMIT ((size_t)1 << 20)

typedef struct making {
  const compiler *clang;
  text_list sources; /* to be compiled, the pieces first */
  text_list objects; /* the user's */
  bool has_cxx;
  char *harness, *driver, *root;
  compile_job *jobs;
  size_t *owners; /* the program of each job */
  size_t job_count;
} making;

bool print_installed_source(FILE *stream, const char *name, iterhash_error *error) {
  AUTO_FREE char *relative = path_join(CALLING_ROOT, name);
  AUTO_FREE char *path = layout_find(relative, error);
  AUTO_FREE uint8_t *text = NULL;
  size_t size = 0;
  if (path == NULL || !file_read(path, SOURCE_LIMIT, &text, &size, error)) return false;
  for (const char *line = (char *)text; *line != '\0'; line += size) {
    size = strcspn(line, "\n");
    size += line[size] == '\n';
    if (!text_starts_with(line, "#include \"")) fwrite(line, 1, size, stream);
  }
  return true;
}

static text_list *add_job(making *work, size_t owner, build_kind kind, char *step) {
  work->jobs = reallocate(work->jobs, work->job_count + 1, sizeof *work->jobs);
  work->owners = reallocate(work->owners, work->job_count + 1, sizeof *work->owners);
  work->owners[work->job_count] = owner;
  compile_job *job = &work->jobs[work->job_count++];
  *job = (compile_job){.step = step};
  build_add_compiler(work->clang->recipe, kind, work->clang->program, &job->arguments);
  return &job->arguments;
}

static void add_object(const making *work, size_t owner, size_t source, text_list *words) {
  text_list_format(words, "%s/%zu-%zu.o", work->clang->scratch, owner, source);
}

static void add_instrumentation(const made_program *made, text_list *words) {
  /* The counters lie in a mapped file, so they outlive a process that is killed. */
  if (made->counts_lines)
    ADD_WORDS(words, "-fprofile-instr-generate", "-fcoverage-mapping", "-mllvm",
              "-runtime-counter-relocation");
  if (made->kind != AS_SANITIZED) return;
  /* An endless loop must stay endless, and an uninitialized variable wrong on every run. */
  ADD_WORDS(words, "-g", "-fPIC", "-fno-omit-frame-pointer", "-fno-finite-loops",
            "-ftrivial-auto-var-init=pattern", SUBJECT_SANITIZERS);
  if (made->engine == ENGINE_AFL) {
    text_list_add(words, "-fsanitize-coverage=trace-pc-guard");
  } else {
    ADD_WORDS(words, "-fsanitize=fuzzer-no-link", "-fno-sanitize-coverage=stack-depth");
  }
}

static void plan_compiling(making *work, const made_program *made, size_t owner) {
  for (size_t i = 0; i < work->sources.count; i++) {
    const char *source = work->sources.items[i];
    text_list *words =
        add_job(work, owner, made->kind,
                i == 0 ? text_copy("compile error") : text_format("compile error in %s", source));
    ADD_WORDS(words, "-ffunction-sections", "-fdata-sections", RENAMED_ENTRY_POINTS);
    add_instrumentation(made, words);
    build_add_user_flags(work->clang, made->kind, source_kind_of(source), words);
    if (made->kind == AS_SANITIZED) ADD_WORDS(words, CLANG_QUIET);
    if (made->kind != AS_SANITIZED) text_list_add(words, "-w");
    ADD_WORDS(words, "-c", source, "-o");
    add_object(work, owner, i, words);
  }
  if (build_at(made->kind)->target == NULL) return;
  text_list *words = add_job(work, owner, made->kind, text_copy("compile error"));
  ADD_WORDS(words, "-D_GNU_SOURCE", "-I", work->root, "-c");
  text_list_format(words, "%s/fuzz/check/calling/driver.c", work->root);
  text_list_add(words, "-o");
  add_object(work, owner, work->sources.count, words);
}

static bool add_afl_runtime(text_list *words) {
  /* In the order of PATH, which decides whose afl-fuzz runs. */
  static const char *const folders[] = {"/usr/local/lib/afl", "/usr/lib/afl"};
  for (size_t i = 0; i < COUNT_OF(folders); i++) {
    AUTO_FREE char *driver = path_join(folders[i], "libAFLDriver.a");
    if (!path_exists(driver)) continue;
    text_list_add(words, driver);
    text_list_format(words, "%s/afl-compiler-rt.o", folders[i]);
    return true;
  }
  return false;
}

static void add_harness(const making *work, made_program *made, text_list *words) {
  AUTO_FREE char *fast_linker = process_find_program("ld.lld");
  if (fast_linker != NULL) text_list_add(words, "-fuse-ld=lld");
  ADD_WORDS(words, work->harness, "--driver-mode=g++", "-fsanitize=address,undefined", CLANG_QUIET);
  if (made->engine == ENGINE_LIBFUZZER) text_list_add(words, "-fsanitize=fuzzer");
  if (made->engine == ENGINE_AFL && !add_afl_runtime(words))
    made->trouble = text_copy("libAFLDriver.a is missing: install the package afl++");
}

static void plan_linking(making *work, made_program *made, size_t owner) {
  const bool is_cross = build_at(made->kind)->target != NULL;
  text_list *words = add_job(work, owner, made->kind, text_copy("link error"));
  for (size_t i = 0; i < work->sources.count + is_cross; i++) add_object(work, owner, i, words);
  text_list_extend(words, &work->objects);
  if (made->kind == AS_SANITIZED) add_harness(work, made, words);
  if (made->kind != AS_SANITIZED && !is_cross) text_list_add(words, work->driver);
  if (made->counts_lines) text_list_add(words, "-fprofile-instr-generate");
  build_add_user_flags(work->clang, made->kind, SOURCE_OBJECT, words);
  if (made->kind == AS_SANITIZED) ADD_WORDS(words, "-lflint", "-lgmp");
  build_add_libraries(work->clang->recipe, made->kind, work->has_cxx, words);
  made->path = text_format("%s/subject-%zu", work->clang->scratch, owner);
  ADD_WORDS(words, "-w", "-o", made->path);
}

static void run_jobs(making *work, made_program *programs, bool are_links) {
  compiler_run_all(work->clang, work->jobs, work->job_count);
  for (size_t i = 0; i < work->job_count; i++) {
    compile_job *job = &work->jobs[i];
    made_program *made = &programs[work->owners[i]];
    if (job->output != NULL && made->trouble == NULL) {
      bool lacks = are_links && strstr(job->output, "undefined ") != NULL;
      made->trouble = text_copy(
          lacks ? "missing symbol: add the source or the library that defines it" : job->step);
      made->output = text_copy(job->output);
    }
    compile_job_release(job);
  }
  work->job_count = 0;
}

static bool find_files(making *work, const char *pieces, source_kind language,
                       iterhash_error *error) {
  AUTO_FREE char *path = unit_write(work->clang, PIECES_STEM, language, pieces, error);
  if (path == NULL) return false;
  text_list_add(&work->sources, path);
  const text_list *given = &work->clang->recipe->sources;
  for (size_t i = 0; i < given->count; i++) {
    const char *source = given->items[i];
    if (!source_is_header(source) && !unit_includes(pieces, source))
      text_list_add(source_kind_of(source) == SOURCE_OBJECT ? &work->objects : &work->sources,
                    source);
  }
  return (work->harness = layout_find(LAYOUT_LIBEXEC "check-harness.o", error)) != NULL &&
         (work->driver = layout_find(LAYOUT_LIBEXEC "check-driver.o", error)) != NULL &&
         (work->root = layout_find(CALLING_ROOT, error)) != NULL;
}

bool make_programs(const compiler *clang, const char *pieces, source_kind language,
                   made_program *programs, size_t count, iterhash_error *error) {
  making work = {.clang = clang, .has_cxx = language == SOURCE_CXX};
  bool ok = find_files(&work, pieces, language, error);
  for (size_t i = 0; ok && i < count; i++) plan_compiling(&work, &programs[i], i);
  run_jobs(&work, programs, false);
  for (size_t i = 0; ok && i < count; i++)
    if (programs[i].trouble == NULL) plan_linking(&work, &programs[i], i);
  run_jobs(&work, programs, true);
  text_list_release(&work.sources);
  text_list_release(&work.objects);
  void *const blocks[] = {work.harness, work.driver, work.root, work.jobs, work.owners};
  for (size_t i = 0; i < COUNT_OF(blocks); i++) free(blocks[i]);
  return ok;
}
