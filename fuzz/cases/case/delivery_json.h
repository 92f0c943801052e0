/* The members of a case that say how a user's code gets it. Each is left out where it is 0. */
#ifndef FUZZ_CASES_CASE_DELIVERY_JSON_H
#define FUZZ_CASES_CASE_DELIVERY_JSON_H

#include "fuzz/cases/case/case.h"
#include "fuzz/support/json_file.h"

/* By placement_kind, and by the UNREDUCED_ bits less 1. Both lists end in NULL. */
extern const char *const placement_names[], *const unreduced_names[];

void delivery_to_json(const test_case *written, json_t *object);

/* The rest of the case must have been read. */
bool delivery_from_json(json_file *file, const json_t *object, hash_case *read,
                        iterhash_error *error);
bool unreduced_from_json(json_file *file, const json_t *object, field_case *read,
                         iterhash_error *error);

#endif
