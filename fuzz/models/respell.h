/* Specs that name the wrong family for a sound function. */
#ifndef FUZZ_MODELS_RESPELL_H
#define FUZZ_MODELS_RESPELL_H

#include "iterhash/iterhash.h"

/* As iterhash_params_parse. If another family takes what this one refuses, the error gives that
 * spec. */
bool params_parse_or_respell(const char *spec, iterhash_params *params, iterhash_error *error);

#endif
