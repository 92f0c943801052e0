/* The user's code, in each of its builds, ready to be given cases. */
#ifndef FUZZ_CHECK_SUBJECT_SUBJECT_H
#define FUZZ_CHECK_SUBJECT_SUBJECT_H

#include "fuzz/check/runner/runner.h"
#include "fuzz/check/subject/builds.h"
#include "fuzz/check/subject/source.h"
#include "fuzz/running/engine/engine.h"

typedef struct subject_build {
  runner run;         /* zeroed unless the build can run */
  char *program;      /* NULL for AS_PROGRAM */
  char *absence;      /* why a build that was asked for does not run; otherwise NULL */
  bool same_as_plain; /* it is that program byte for byte, and so need not run */
} subject_build;

/* It must not move. */
typedef struct subject {
  const subject_recipe *recipe;
  compiler clang; /* after a failure, its `output` may say more */
  calling_source source;
  subject_build builds[BUILD_KINDS];
  char *engine_programs[ENGINE_COUNT]; /* NULL for an engine that it was not built for */
  text_list environment;               /* for each sanitized process */
} subject;

/* The recipe must outlive the subject, and so must the task. Release it even after a failure.
 * Between the two, the caller fills in `source`, unless the subject is a program. */
bool subject_open(subject *built, const subject_recipe *recipe, iterhash_error *error);

typedef struct build_wishes {
  uint32_t builds, needed; /* masks of 1 << build_kind: all to try, and those that must not fail */
  uint32_t engines;        /* a mask of 1 << engine_kind */
  bool counts_lines;
} build_wishes;

bool subject_make(subject *built, const check_task *task, build_wishes wishes,
                  iterhash_error *error);
void subject_release(subject *built);

static inline bool subject_runs(const subject *built, build_kind kind) {
  return built->builds[kind].run.called != NULL;
}

/* Takes a build out of the check. */
void subject_drop(subject *built, build_kind kind, const char *reason);

/* Names of files among the compiler's. */
#define PROFILE_PREFIX "lines-"
#define NOTES_NAME "notes"

#endif
