/* A table that gives the next state. */
#include "core/families/descriptor.h"

static iterhash_plan plan_pearson(const iterhash_params *params) {
  return (iterhash_plan){.method = params->bits <= 8 ? METHOD_SMALL_PEARSON : METHOD_LARGE_PEARSON,
                         .start = params->init};
}

const iterhash_descriptor iterhash_pearson_descriptor = {
    {ITERHASH_PEARSON, "pearson", "table[y ^ c], a permutation",
     "uniform; strings one character apart never collide", TAKES(0, PARAM(TABLE) | PARAM(INIT)),
     .max_bits = 16, .table = ITERHASH_TABLE_PERMUTATION},
    .plan = plan_pearson};

const iterhash_descriptor iterhash_generalized_pearson_descriptor = {
    {ITERHASH_GENERALIZED_PEARSON, "generalized-pearson", "table[y ^ c], any table",
     "no general bound on collisions", TAKES(0, PARAM(TABLE) | PARAM(INIT)), .max_bits = 16,
     .table = ITERHASH_TABLE_BY_STATE},
    .plan = plan_pearson};
