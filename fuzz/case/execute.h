/* Gives a case to every kernel that the CPU has, and compares each result with the reference. */
#ifndef FUZZ_CASE_EXECUTE_H
#define FUZZ_CASE_EXECUTE_H

#include "fuzz/case/case.h"
#include "fuzz/case/verdict.h"

/* True if all agree. Otherwise `failure` describes the first difference. */
bool execute_hash_case(const hash_case *tested, verdict *failure);
bool execute_field_case(const field_case *tested, verdict *failure);

#endif
