/* Table entries, summed with powers of x. */
#include "core/families/descriptor.h"

static iterhash_plan plan_tabulated(const iterhash_params *params) {
  return plan_over(params, METHOD_ROLLING, params->poly, power_of_x(params->bits, params->poly, 1));
}

const iterhash_descriptor iterhash_tabulated_descriptor = {
    {ITERHASH_TABULATED, "tabulated", "x*y + table[c]", "pairwise independent up to L characters",
     TAKES(PARAM(POLY), PARAM(TABLE) | PARAM(INIT)), .max_bits = 64,
     .table = ITERHASH_TABLE_BY_CHARACTER},
    .plan = plan_tabulated};

/* A rotation is a multiplication by x modulo x^bits + 1. */
static iterhash_plan plan_shift_tabulated(const iterhash_params *params) {
  return plan_over(params, 64 % params->bits == 0 ? METHOD_ROTATING : METHOD_ROLLING, 1,
                   power_of_x(params->bits, 1, 1));
}

const iterhash_descriptor iterhash_shift_tabulated_descriptor = {
    {ITERHASH_SHIFT_TABULATED, "shift-tabulated", "rotl(y, 1) ^ table[c]",
     "pairwise independent on L-n+1 bits, up to n characters", TAKES(0, PARAM(TABLE) | PARAM(INIT)),
     .max_bits = 64, .table = ITERHASH_TABLE_BY_CHARACTER},
    .plan = plan_shift_tabulated};
