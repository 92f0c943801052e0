/* Targets whose input is its own case. Each is true unless the code under test is wrong. */
#ifndef FUZZ_CASES_TARGETS_BYTE_TARGETS_H
#define FUZZ_CASES_TARGETS_BYTE_TARGETS_H

#include <stddef.h>
#include <stdint.h>

#include "fuzz/cases/case/verdict.h"

/* Longer inputs are for the families that were added after the first release. */
#define ALGEBRA_INPUT_SIZE 32

bool run_algebra_target(const uint8_t *data, size_t size, verdict *failure);
bool run_spec_target(const uint8_t *data, size_t size, verdict *failure);
bool run_finding_target(const uint8_t *data, size_t size, verdict *failure);
bool run_misuse_target(const uint8_t *data, size_t size, verdict *failure);

#endif
