/* A case as readable JSON: the "case" of a finding. */
#ifndef FUZZ_CASES_CASE_CASE_JSON_H
#define FUZZ_CASES_CASE_CASE_JSON_H

#include "fuzz/cases/case/case.h"
#include "fuzz/support/json_file.h"

json_t *case_to_json(const test_case *written);

/* Checks every range that case.h states, and reads no other file. Release the case either way.
 * `error` must not be NULL. */
bool case_from_json(json_file *file, const json_t *object, test_case *read, iterhash_error *error);

/* The number of equal characters from `start` on. */
size_t case_run_length(const hash_case *tested, size_t start);

#endif
