/* A program of the user's as the subject: it reads a line, and prints one. */
#ifndef FUZZ_CHECK_RUNNER_PROGRAM_H
#define FUZZ_CHECK_RUNNER_PROGRAM_H

#include "fuzz/check/runner/callee.h"

#define CAUSE_GARBLED "garbled answer"

/* Takes the plan over, and starts nothing yet. */
callee *program_new(const check_task *task, process_plan plan);

#endif
