/* Uniform access to the parameters by their ITERHASH_PARAM_ bits. */
#ifndef CORE_SPEC_PARAMS_H
#define CORE_SPEC_PARAMS_H

#include "iterhash/family.h"
#include "iterhash/spec.h"

#define ITERHASH_PARAM_COUNT 23
#define ITERHASH_LAST_PARAM ((uint32_t)ITERHASH_PARAM_KEY)

/* The parameters that some family can leave open, and those of them that lie in the table. */
#define ITERHASH_KEY_PARAMS ((2 * (uint32_t)ITERHASH_PARAM_INIT - 1) | ITERHASH_PARAM_KEY)
#define ITERHASH_TABLE_PARAMS ((uint32_t)ITERHASH_PARAM_TABLE | ITERHASH_PARAM_KEY)

/* The value as the struct stores it. For a table or key that is its size, for the alphabet its
 * size less 1, and for `signed` what a spec says. A value that is set must fit its member. */
uint64_t iterhash_param_get(const iterhash_params *params, uint32_t param);
void iterhash_param_set(iterhash_params *params, uint32_t param, uint64_t value);

/* Whether `param`, which the family does not take, lies where a parameter that it takes does. */
bool iterhash_param_is_overlaid(const iterhash_params *params, uint32_t param);

/* Those that a spec may leave open. */
static inline uint32_t iterhash_openable_params(const iterhash_family *family) {
  return family->random | (family->accepts & ITERHASH_PARAM_INIT);
}

/* Whether characters index a table, and so need not be smaller than the state. */
static inline bool iterhash_looks_up_characters(const iterhash_family *family) {
  return family->table == ITERHASH_TABLE_BY_CHARACTER ||
         family->table == ITERHASH_TABLE_BY_POSITION_AND_CHARACTER;
}

/* The largest character when the spec has no `alphabet`. Requires valid `bits` and `signed`. */
uint64_t iterhash_default_max_char(const iterhash_params *params);

/* The entries that the other parameters call for, or SIZE_MAX if that is over the limit. */
size_t iterhash_needed_table_size(const iterhash_params *params);

#endif
