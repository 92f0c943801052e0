/* Names a function by the preset that is nearest to it. */
#ifndef FUZZ_CHECK_INFER_LIKENESS_H
#define FUZZ_CHECK_INFER_LIKENESS_H

#include "iterhash/params.h"

/* The texts are to be freed. */
typedef struct likeness {
  char *spec;      /* as in "fnv1a-32:signed=1" */
  char *words;     /* as in "fnv1a-32, but with signed characters" */
  bool is_variant; /* a preset with some settings changed, as there */
} likeness;

likeness likeness_of(const iterhash_params *params);

#endif
