/* What a check covered. docs/check.md describes the members. */
#ifndef FUZZ_CHECK_COVERAGE_SUMMARY_H
#define FUZZ_CHECK_COVERAGE_SUMMARY_H

#include "fuzz/check/check.h"

/* Sets the result's `coverage`. Lines are counted only for a search that found nothing. */
void coverage_summarize(const check_plan *plan, const subject *built, check_result *result);

#endif
