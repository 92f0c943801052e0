/* Builds the subject that a finding remembers, to replay it. */
#ifndef FUZZ_CHECK_SAVING_REBUILD_H
#define FUZZ_CHECK_SAVING_REBUILD_H

#include "fuzz/check/subject/subject.h"

/* It must not move. */
typedef struct rebuilt_subject {
  subject built;
  subject_recipe recipe;
  check_task task;
  build_kind failing; /* the first build in which the case fails, or else the finding's own */
} rebuilt_subject;

/* For the finding that was read from `path`. Its case is checked against what a subject is
 * promised, and gets the placement in which it fails. Release the subject even after a failure. */
bool subject_rebuild(rebuilt_subject *again, const char *path, finding *found, double hang_seconds,
                     iterhash_error *error);
void rebuilt_subject_release(rebuilt_subject *released);

#endif
