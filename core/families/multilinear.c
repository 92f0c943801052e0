/* The dot product of the string and the key. */
#include "core/families/descriptor.h"

static iterhash_plan plan_multilinear(const iterhash_params *params) {
  iterhash_method method = params->p != 0 ? METHOD_PRIME_DOT : METHOD_BINARY_DOT;
  iterhash_plan plan = plan_over(params, method, params->poly, 0);
  plan.start = params->table[0];
  plan.linear = NULL; /* each position has its own weight */
  return plan;
}

const iterhash_descriptor iterhash_multilinear_descriptor = {
    {ITERHASH_MULTILINEAR, "multilinear", "m[1] + sum m[i+1]*s[i]",
     "pairwise independent on strings that do not end in 0",
     TAKES(PARAM(P) | PARAM(POLY) | PARAM(LENGTH), PARAM(TABLE)), .max_bits = 64,
     .table = ITERHASH_TABLE_BY_POSITION},
    .plan = plan_multilinear};
