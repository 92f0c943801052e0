/* Gives a case to every kernel that the CPU has, and compares each result with the reference. */
#ifndef FUZZ_CASES_CASE_EXECUTE_H
#define FUZZ_CASES_CASE_EXECUTE_H

#include "fuzz/cases/case/case.h"
#include "fuzz/cases/case/oracle.h"
#include "fuzz/cases/case/results.h"

/* True if all agree. Otherwise `failure` describes the first difference. */
bool execute_hash_case(const hash_case *tested, verdict *failure);
bool execute_field_case(const field_case *tested, verdict *failure);

/* Less work for a build without sanitizers: only against guard pages, and without the kernels in
 * the mask, which must not hold the portable one. Replay a case that fails to learn how. */
bool screen_hash_case(const hash_case *tested, uint32_t skipped_kernels);

/* As above, and with every value in `results`. */
bool compare_hash_case(const hash_case *tested, oracle judge, case_results *results,
                       verdict *failure);
bool compare_field_case(const field_case *tested, case_results *results, verdict *failure);

#endif
