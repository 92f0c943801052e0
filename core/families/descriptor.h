/* What a family's file provides: what the family takes, and how it is computed. */
#ifndef CORE_FAMILIES_DESCRIPTOR_H
#define CORE_FAMILIES_DESCRIPTOR_H

#include "core/kernels/hasher.h"

typedef struct iterhash_descriptor {
  iterhash_family family;
  uint64_t default_init; /* where `init` is fixed, and a spec leaves it out */
  /* One of these: a function where the parameters decide, a method modulo 2^bits that the kernels
   * share, or a routine of the family's own, which every kernel then runs. */
  iterhash_plan (*plan)(const iterhash_params *params);
  iterhash_method method;
  const iterhash_routine *routine;
} iterhash_descriptor;

const iterhash_descriptor *iterhash_descriptor_of(iterhash_family_id id);

/* Requires valid parameters with none open. */
iterhash_plan iterhash_plan_of(const iterhash_params *params);

/* Every family takes `bits`, `alphabet` and its own random parameters. */
#define PARAM(name) ITERHASH_PARAM_##name
#define TAKES(fixed, random_parameters)                                                            \
  .accepts = PARAM(BITS) | PARAM(ALPHABET) | (fixed) | (random_parameters),                        \
  .random = (random_parameters)

static inline iterhash_plan plan_over(const iterhash_params *params, iterhash_method method,
                                      uint64_t poly, uint64_t multiplier) {
  return (iterhash_plan){.method = method,
                         .modulus = {.p = params->p, .poly = poly, .bits = params->bits},
                         .multiplier = multiplier,
                         .start = params->init};
}

#endif
