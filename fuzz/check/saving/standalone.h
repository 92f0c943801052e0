/* A finding as a C program that needs nothing of iterhash. */
#ifndef FUZZ_CHECK_SAVING_STANDALONE_H
#define FUZZ_CHECK_SAVING_STANDALONE_H

#include "fuzz/check/check.h"

/* Writes it beside the result's file, and sets `test_file` and `test_command`. For a subject that
 * is a program, the file holds the lines to give it. */
bool standalone_write(const check_task *task, const subject *built, check_result *result,
                      iterhash_error *error);

#endif
