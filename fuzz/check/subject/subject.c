#include "fuzz/check/subject/subject.h"

#include <unistd.h>

#include "fuzz/check/runner/driver.h"
#include "fuzz/check/runner/program.h"
#include "fuzz/check/subject/make.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/limits.h"
#include "fuzz/support/memory.h"

#define PROGRAM_LIMIT ((size_t)1 << 28)

bool subject_open(subject *built, const subject_recipe *recipe, iterhash_error *error) {
  *built = (subject){.recipe = recipe};
  if (recipe->program.count != 0) return true;
  for (size_t i = 0; i < recipe->sources.count; i++) {
    const char *source = recipe->sources.items[i];
    /* Anything else could pass for an option. */
    if (source[0] != '/') return FAILURE(error, "the source %s is not an absolute path", source);
    if (access(source, R_OK) != 0) return SYSTEM_FAILURE(error, "read", source);
    if (source_kind_of(source) == SOURCE_UNKNOWN || path_is_folder(source))
      return FAILURE(error, "%s is not a C or C++ source, a header or an object file", source);
  }
  return limits_allow_sanitizers(error) && compiler_open(&built->clang, recipe, error);
}

void subject_drop(subject *built, build_kind kind, const char *reason) {
  runner_release(&built->builds[kind].run);
  text_replace(&built->builds[kind].absence, reason);
}

/* NULL if nothing is known to stand in its way; otherwise to be freed. */
static char *obstacle_to(build_kind kind) {
  const build_info *info = build_at(kind);
  if (info->emulator == NULL) return NULL;
#ifndef __x86_64__
  if (info->target == NULL) return text_copy("this machine is no x86-64");
#endif
  AUTO_FREE char *emulator = process_find_program(info->emulator);
  return emulator != NULL
             ? NULL
             : text_format("%s is not in PATH: install the package qemu-user", info->emulator);
}

static bool shares_program(build_kind kind) {
  return kind == AS_SSE4_X86 || kind == AS_AVX2_X86;
}

static size_t list_programs(subject *built, build_wishes wishes, made_program *programs) {
  size_t count = 0;
  for (engine_kind engine = 0; engine < ENGINE_COUNT; engine++)
    if (wishes.engines >> engine & 1)
      programs[count++] = (made_program){AS_SANITIZED, engine, .counts_lines = wishes.counts_lines};
  bool has_x86 = false;
  for (build_kind kind = AS_PLAIN; kind < AS_PROGRAM; kind++) {
    if ((wishes.builds >> kind & 1) == 0 ||
        (built->builds[kind].absence = obstacle_to(kind)) != NULL)
      continue;
    bool is_x86 = kind == AS_FIRST_X86 || shares_program(kind);
    if (!is_x86 || !has_x86)
      programs[count++] = (made_program){is_x86 ? AS_FIRST_X86 : kind,
                                         .counts_lines = wishes.counts_lines && is_x86};
    has_x86 |= is_x86;
  }
  return count;
}

static char *summarize_trouble(const made_program *made) {
  const char *output = made->output != NULL ? made->output : "", *said = strstr(output, "error: ");
  said = said != NULL ? said + strlen("error: ") : output;
  const char *hint = build_at(made->kind)->target != NULL
                         ? "; it takes the cross compiler's libraries, and the subject as source"
                         : "";
  return text_format("%s: %.*s%s", made->trouble, (int)strcspn(said, "\n"), said, hint);
}

static bool are_same_file(const char *first, const char *second) {
  AUTO_FREE uint8_t *a = NULL;
  AUTO_FREE uint8_t *b = NULL;
  size_t a_size = 0, b_size = 0;
  return first != NULL && file_read(first, PROGRAM_LIMIT, &a, &a_size, NULL) &&
         file_read(second, PROGRAM_LIMIT, &b, &b_size, NULL) && a_size == b_size &&
         memcmp(a, b, a_size) == 0;
}

static void adopt(subject *built, const check_task *task, build_kind kind,
                  const made_program *made) {
  subject_build *build = &built->builds[kind];
  if (build->program != NULL || build->absence != NULL) return;
  if (made->trouble != NULL) {
    build->absence = summarize_trouble(made);
    return;
  }
  build->program = text_copy(made->path);
  build->same_as_plain =
      kind == AS_OTHER_CHAR && are_same_file(built->builds[AS_PLAIN].program, made->path);
  if (build->same_as_plain) return;
  process_plan plan = {0};
  build_add_emulator(kind, &plan.arguments);
  text_list_add(&plan.arguments, made->path);
  text_list_extend(&plan.environment, &built->environment);
  runner_start(&build->run, driver_new(task, plan, kind == AS_S390X));
}

static bool make_builds(subject *built, const check_task *task, build_wishes wishes,
                        iterhash_error *error) {
  made_program programs[(size_t)ENGINE_COUNT + BUILD_KINDS];
  size_t count = list_programs(built, wishes, programs);
  text_list_format(&built->environment, "LLVM_PROFILE_FILE=%s/" PROFILE_PREFIX "%%p%%c",
                   built->clang.scratch);
  text_list_format(&built->environment, NOTES_VARIABLE "=%s/" NOTES_NAME, built->clang.scratch);
  bool ok = make_programs(&built->clang, built->source.text, built->source.language, programs,
                          count, error);
  for (made_program *made = programs; made < programs + count; made++) {
    if (ok && made->trouble != NULL && (wishes.needed >> made->kind & 1) != 0) {
      text_replace(&built->clang.output, made->output);
      AUTO_FREE char *name = build_describe(built->recipe, made->kind);
      ok = made->kind == AS_SANITIZED ? FAILURE(error, "%s", made->trouble)
                                      : FAILURE(error, "%s: %s", name, made->trouble);
    }
    if (ok && made->kind == AS_SANITIZED)
      built->engine_programs[made->engine] = text_copy(made->path);
    for (build_kind kind = made->kind; ok && (kind == made->kind || shares_program(kind)); kind++)
      if (wishes.builds >> kind & 1) adopt(built, task, kind, made);
    free(made->path);
    free(made->trouble);
    free(made->output);
  }
  return ok;
}

bool subject_make(subject *built, const check_task *task, build_wishes wishes,
                  iterhash_error *error) {
  const subject_recipe *recipe = built->recipe;
  if (recipe->program.count != 0) {
    process_plan plan = {
        .folder = recipe->folder != NULL && path_is_folder(recipe->folder) ? recipe->folder : NULL};
    text_list_extend(&plan.arguments, &recipe->program);
    runner_start(&built->builds[AS_PROGRAM].run, program_new(task, plan));
    return true;
  }
  if (!make_builds(built, task, wishes, error)) return false;
  for (build_kind kind = 0; kind < BUILD_KINDS; kind++)
    if ((wishes.needed >> kind & 1) != 0 && built->builds[kind].absence != NULL)
      return FAILURE(error, "the build %s cannot run: %s", build_at(kind)->name,
                     built->builds[kind].absence);
  return true;
}

void subject_release(subject *built) {
  for (build_kind kind = 0; kind < BUILD_KINDS; kind++) {
    subject_drop(built, kind, NULL);
    free(built->builds[kind].program);
  }
  for (size_t i = 0; i < ENGINE_COUNT; i++) free(built->engine_programs[i]);
  text_list_release(&built->environment);
  calling_source_release(&built->source);
  compiler_close(&built->clang);
  *built = (subject){0};
}
