/* The user's code, built with sanitizers and coverage, and linked with the harness. */
#ifndef FUZZ_CHECK_SUBJECT_SUBJECT_H
#define FUZZ_CHECK_SUBJECT_SUBJECT_H

#include "fuzz/check/subject/adapter.h"
#include "fuzz/running/engine/engine.h"
#include "fuzz/running/replay/replayer.h"

/* Undefined behaviour is a finding, apart from the kinds that compilers give the value which their
 * author meant: those are warnings, and a wrong value is a finding anyway. */
#define SUBJECT_SANITIZERS                                                                         \
  "-fsanitize=address,undefined", "-fno-sanitize=vptr,function", "-fno-sanitize-recover=all",      \
      "-fsanitize-recover=signed-integer-overflow,shift,pointer-overflow,nonnull-attribute"

typedef struct subject {
  compiler clang; /* after a failure, its `output` may say more */
  adapter fitted;
  char *programs[ENGINE_COUNT]; /* NULL for an engine that it was not built for */
  replayer *worker;
} subject;

/* Builds it for each engine in the mask, fits the task to it, and starts a worker. The recipe must
 * outlive it. Release it even after a failure. */
bool subject_build(subject *built, const subject_recipe *recipe, uint32_t engines, check_task *task,
                   iterhash_error *error);

/* The same to replay a finding, whose case it checks against what a subject is promised. */
bool subject_build_for(subject *built, const finding *found, iterhash_error *error);

void subject_release(subject *built);

/* False for a flag with which a stranger's finding could make the compiler load or run other
 * programs, or write outside its folder. Only flags that are known to be harmless pass. */
bool subject_flags_are_harmless(const text_list *flags, iterhash_error *error);

#endif
