/* Guesses why a subject fails, and keeps only the guesses that further cases bear out. */
#ifndef FUZZ_CHECK_DIAGNOSE_DIAGNOSE_H
#define FUZZ_CHECK_DIAGNOSE_DIAGNOSE_H

#include "fuzz/check/subject/subject.h"

/* Adds to the diagnoses of a finding in one build, in a few seconds at most. False only if the
 * subject could not run. */
bool diagnose(subject *built, build_kind kind, const check_task *task, finding *found,
              iterhash_error *error);

#endif
