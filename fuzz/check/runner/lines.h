/* The lines that a program of the user's reads and prints. docs/exec.md describes them. */
#ifndef FUZZ_CHECK_RUNNER_LINES_H
#define FUZZ_CHECK_RUNNER_LINES_H

#include "fuzz/check/harness/trial.h"

/* Longer strings would make lines of more than 64 MiB. */
#define LINE_MAX_BYTES (UINT64_C(1) << 25)

/* With its line end; to be freed. */
char *line_of_call(const check_task *task, const prepared_call *call, size_t *size);

/* How a program writes numbers. It starts zeroed, and learns from each answer. */
typedef struct number_style {
  bool is_hex;  /* without "0x", as a letter has shown */
  bool is_long; /* a number has needed more than 32 bits */
} number_style;

/* False if the line, which has no line end, is no hash. */
bool line_read_answer(const check_task *task, const char *line, number_style *style,
                      invocation_result *result);

#endif
