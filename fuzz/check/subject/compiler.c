#include "fuzz/check/subject/compiler.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "fuzz/support/clock.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/process.h"

#define COMPILE_SECONDS 600
#define POLL_SECONDS 0.002
#define OUTPUT_LIMIT ((size_t)1 << 24)

static bool ends_with_any(const char *path, const char *const *endings) {
  for (; *endings != NULL; endings++)
    if (text_ends_with(path, *endings)) return true;
  return false;
}

#define ENDS_WITH_ANY(path, ...) ends_with_any(path, (const char *const[]){__VA_ARGS__, NULL})

source_kind source_kind_of(const char *path) {
  if (ENDS_WITH_ANY(path, ".c", ".h")) return SOURCE_C;
  if (ENDS_WITH_ANY(path, ".cc", ".cpp", ".cxx", ".c++", ".C", ".hh", ".hpp", ".hxx"))
    return SOURCE_CXX;
  return ENDS_WITH_ANY(path, ".o", ".a", ".so", ".s", ".S") ||
                 strstr(path_name(path), ".so.") != NULL
             ? SOURCE_OBJECT
             : SOURCE_UNKNOWN;
}

bool source_is_header(const char *path) {
  return ENDS_WITH_ANY(path, ".h", ".hh", ".hpp", ".hxx");
}

/* Where the plain build has a compiler of its own, some flags may be for that one alone. */
static void find_clang_flags(compiler *clang) {
  const text_list *flags = &clang->recipe->flags;
  text_list arguments = {0};
  if (clang->recipe->compiler != NULL && flags->count != 0) {
    text_list_extend(&arguments, flags);
    ADD_WORDS(&arguments, "-ferror-limit=0", "-fsyntax-only", "-x", "c", "/dev/null");
    compiler_run(clang, &arguments, NULL, "", NULL);
  }
  for (size_t i = 0; i < flags->count; i++) {
    AUTO_FREE char *unknown = text_format("unknown argument: '%s'", flags->items[i]);
    AUTO_FREE char *mistyped = text_format("unknown argument '%s'", flags->items[i]);
    const char *said = clang->output != NULL ? clang->output : "";
    if (strstr(said, unknown) == NULL && strstr(said, mistyped) == NULL)
      text_list_add(&clang->clang_flags, flags->items[i]);
  }
  text_replace(&clang->output, NULL);
}

bool compiler_open(compiler *clang, const subject_recipe *recipe, iterhash_error *error) {
  *clang = (compiler){.recipe = recipe};
  AUTO_FREE char *found = process_find_program("clang");

  if (found == NULL) return FAILURE(error, "clang is not in PATH: install the package clang");
  AUTO_FREE char *scratch = folder_create_temporary(error);
  if (scratch == NULL) return false;
  /* Absolute, since the compiler runs in the subject's folder. */
  clang->scratch = realpath(scratch, NULL);
  clang->program = found[0] == '/' ? text_copy(found) : realpath(found, NULL);
  if (clang->scratch == NULL || clang->program == NULL) return SYSTEM_FAILURE(error, "find", found);
  find_clang_flags(clang);
  return true;
}

void compiler_close(compiler *clang) {
  if (clang->scratch != NULL) folder_remove(clang->scratch);
  free(clang->scratch);
  free(clang->program);
  text_list_release(&clang->clang_flags);
  free(clang->output);
  *clang = (compiler){0};
}

char *compiler_path(const compiler *clang, const char *name) {
  return path_join(clang->scratch, name);
}

void add_user_flags(const text_list *flags, source_kind kind, text_list *arguments) {
  bool forces_language = false;
  for (size_t i = 0; i < flags->count; i++)
    forces_language |= text_starts_with(flags->items[i], "-x");
  if (kind == SOURCE_CXX) text_list_add(arguments, "-std=gnu++17"); /* as other compilers have it */
  for (size_t i = 0; i < flags->count; i++) {
    const char *flag = flags->items[i];
    /* One list of flags serves both languages, and each refuses the other's standard. */
    bool other_standard = text_starts_with(flag, "-std=") && !forces_language &&
                          kind != (strstr(flag, "++") != NULL ? SOURCE_CXX : SOURCE_C);
    if (!other_standard) text_list_add(arguments, flag);
  }
}

typedef struct running_job {
  process child;
  char *log;
  double deadline;
} running_job;

/* Takes the path of the log over. */
static running_job start_job(const compiler *clang, compile_job *job, char *log) {
  /* A finding can outlive the folder that it was made in. */
  const char *folder = clang->recipe->folder;
  process_plan plan = {.folder = folder != NULL && path_is_folder(folder) ? folder : NULL};
  text_list_extend(&plan.arguments, &job->arguments);
  text_list_format(&plan.environment, "TMPDIR=%s", clang->scratch);
  running_job running = {.log = log, .deadline = clock_seconds() + COMPILE_SECONDS};
  int output = open(log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  iterhash_error error;
  if (!(output < 0 ? SYSTEM_FAILURE(&error, "write", log)
                   : process_start(&plan, output, &running.child, &error)))
    job->output = text_format("error: %s", error.message);
  process_plan_release(&plan);
  if (output >= 0) close(output);
  return running;
}

/* True once the job is over. */
static bool look_at_job(compile_job *job, running_job *running) {
  if (running->log == NULL) return true;
  if (!process_wait(&running->child, 0)) {
    if (clock_seconds() < running->deadline) return false;
    process_stop(&running->child, SIGKILL, 0);
    job->output =
        text_format("error: %s took more than %d s", job->arguments.items[0], COMPILE_SECONDS);
  }
  uint8_t *printed = NULL;
  size_t size = 0;
  if (job->output == NULL && !process_succeeded(running->child.status))
    job->output = file_read(running->log, OUTPUT_LIMIT, &printed, &size, NULL) ? (char *)printed
                                                                               : text_copy("");
  text_replace(&running->log, NULL);
  return true;
}

void compiler_run_all(const compiler *clang, compile_job *jobs, size_t count) {
  AUTO_FREE running_job *running = allocate(count, sizeof *running);
  const size_t most = process_cores();
  for (size_t started = 0, busy = 1; busy != 0; clock_sleep(POLL_SECONDS)) {
    busy = 0;
    for (size_t i = 0; i < started; i++) busy += !look_at_job(&jobs[i], &running[i]);
    for (; started < count && busy < most; started++, busy++)
      running[started] =
          start_job(clang, &jobs[started], text_format("%s/log-%zu", clang->scratch, started));
  }
}

void compile_job_release(compile_job *job) {
  text_list_release(&job->arguments);
  free(job->step);
  free(job->output);
  *job = (compile_job){0};
}

bool compiler_run(compiler *clang, text_list *arguments, const char *capture,
                  const char *failed_step, iterhash_error *error) {
  compile_job job = {0};
  text_list_add(&job.arguments, clang->program);
  text_list_extend(&job.arguments, arguments);
  text_list_release(arguments);
  ADD_WORDS(&job.arguments, CLANG_QUIET);
  running_job running =
      start_job(clang, &job, capture != NULL ? text_copy(capture) : compiler_path(clang, "log"));
  while (!look_at_job(&job, &running)) clock_sleep(POLL_SECONDS);
  bool ok = job.output == NULL;
  text_replace(&clang->output, capture == NULL ? job.output : NULL);
  compile_job_release(&job);
  return ok || FAILURE(error, "%s", failed_step);
}
