/* Gives a case to every kernel that the CPU has, and compares each result with the reference. */
#ifndef FUZZ_CASE_EXECUTE_H
#define FUZZ_CASE_EXECUTE_H

#include "fuzz/case/case.h"
#include "fuzz/case/survey.h"

/* True if all agree. Otherwise `failure` describes the first difference. */
bool execute_hash_case(const hash_case *tested, verdict *failure);
bool execute_field_case(const field_case *tested, verdict *failure);

/* Less work for a build without sanitizers: only against guard pages, and without the kernels in
 * the mask, which must not hold the portable one. Replay a case that fails to learn how. */
bool screen_hash_case(const hash_case *tested, uint32_t skipped_kernels);

/* Who says what is right. GMP takes seconds over the longest strings, so there the portable kernel
 * can stand in, fed in pieces that are too short for any blocked path. */
typedef enum oracle {
  ORACLE_RATIONED,  /* GMP for short strings, a fixed share of the others, and every difference */
  ORACLE_REFERENCE, /* GMP throughout */
  ORACLE_CORE       /* no GMP, so a difference is only a lead */
} oracle;

/* As above, and with every value in `results`. */
bool survey_hash_case(const hash_case *tested, oracle judge, survey *results, verdict *failure);
bool survey_field_case(const field_case *tested, survey *results, verdict *failure);

#endif
