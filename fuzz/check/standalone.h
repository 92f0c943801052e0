/* A finding as a small C program that needs nothing of iterhash. */
#ifndef FUZZ_CHECK_STANDALONE_H
#define FUZZ_CHECK_STANDALONE_H

#include "fuzz/check/check.h"

/* Writes it beside the result's file, and sets `test_file` and `test_command`. */
bool standalone_write(const subject *built, check_result *result, iterhash_error *error);

#endif
