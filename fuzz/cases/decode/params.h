/* The hash function of a case. All of it follows from the family's descriptor. */
#ifndef FUZZ_CASES_DECODE_PARAMS_H
#define FUZZ_CASES_DECODE_PARAMS_H

#include "fuzz/cases/decode/choices.h"

/* Chooses a family and its fixed parameters, for a string of `*count` characters, which it may
 * shorten to keep the key small. All else is left open. `usual_size` is as in family_by_size. */
void choose_family(choices *from, size_t usual_size, iterhash_params *params, size_t *count);

/* Gives every open parameter a value. */
void choose_key(choices *from, iterhash_params *params);

#endif
