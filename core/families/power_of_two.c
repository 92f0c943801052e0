/* The string as a polynomial modulo 2^L. */
#include "core/families/descriptor.h"

static iterhash_plan plan_power_of_two(const iterhash_params *params) {
  return (iterhash_plan){.method = params->bits <= 32 ? METHOD_HALF_HORNER : METHOD_WORD_HORNER,
                         .multiplier = params->mul,
                         .start = params->init,
                         .linear = &iterhash_integer_linearity};
}

const iterhash_descriptor iterhash_power_of_two_descriptor = {
    {ITERHASH_POWER_OF_TWO, "power-of-two", "mul*y + c",
     "uniform if mul is odd; some strings collide for every key",
     TAKES(PARAM(SIGNED), PARAM(MUL) | PARAM(INIT)), .max_bits = 64},
    .plan = plan_power_of_two};
