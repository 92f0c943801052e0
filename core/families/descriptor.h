/* What a family's file provides: what the family takes, and how it is computed. */
#ifndef CORE_FAMILIES_DESCRIPTOR_H
#define CORE_FAMILIES_DESCRIPTOR_H

#include "core/kernels/hasher.h"

typedef struct iterhash_descriptor {
  iterhash_family family;
  uint64_t default_init; /* where `init` is fixed, and a spec leaves it out */
  uint64_t max_char;     /* the default, where it is neither a table's nor the largest hash */
  size_t key_bytes;      /* with ITERHASH_TABLE_KEY */
  /* NULL where the modulus is a field's, or 2^bits. */
  iterhash_status (*check_modulus)(const iterhash_params *params, iterhash_error *error);

  /* One of these: a function where the parameters decide, a method modulo 2^bits that the kernels
   * share, or a routine of the family's own, which every kernel then runs. */
  iterhash_plan (*plan)(const iterhash_params *params);
  iterhash_method method;
  const iterhash_routine *routine;
} iterhash_descriptor;

const iterhash_descriptor *iterhash_descriptor_of(iterhash_family_id id);

/* Requires valid parameters with none open. */
iterhash_plan iterhash_plan_of(const iterhash_params *params);

iterhash_status iterhash_check_poly_size(const iterhash_params *params, iterhash_error *error);

/* For steps that multiply the state by the plan's multiplier, in the plan's binary ring or among
 * its integers. */
extern const iterhash_linearity iterhash_binary_linearity, iterhash_integer_linearity;

/* `add` and `subtract` over GF(2). */
uint64_t iterhash_xor(const iterhash_t *hasher, uint64_t a, uint64_t b);

/* base^exponent, by a linearity's own kind of product. */
uint64_t iterhash_power_by(uint64_t (*multiply)(const iterhash_t *hasher, uint64_t a, uint64_t b),
                           const iterhash_t *hasher, uint64_t base, uint64_t exponent);

/* Every family takes `alphabet` and its own random parameters, and most take `bits`. */
#define PARAM(name) ITERHASH_PARAM_##name
#define TAKES_ONLY(fixed, random_parameters)                                                       \
  .accepts = PARAM(ALPHABET) | (fixed) | (random_parameters), .random = (random_parameters)
#define TAKES(fixed, random_parameters) TAKES_ONLY(PARAM(BITS) | (fixed), random_parameters)

static inline iterhash_plan plan_over(const iterhash_params *params, iterhash_method method,
                                      uint64_t poly, uint64_t multiplier) {
  return (iterhash_plan){.method = method,
                         .modulus = {.p = params->p, .poly = poly, .bits = params->bits},
                         .multiplier = multiplier,
                         .start = params->init,
                         .linear = params->p != 0 ? &iterhash_integer_linearity
                                                  : &iterhash_binary_linearity};
}

#endif
