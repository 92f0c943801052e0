/* The shell command that builds and runs a standalone test. */
#ifndef FUZZ_CHECK_SAVING_TEST_COMMAND_H
#define FUZZ_CHECK_SAVING_TEST_COMMAND_H

#include "fuzz/check/check.h"

/* For the result's `test_file`; to be freed. */
char *test_command_of(const subject *built, const check_result *result);

#endif
