/* Shift-add-XOR, and the same without carries. */
#include "core/families/descriptor.h"

const iterhash_descriptor iterhash_sax_descriptor = {
    {ITERHASH_SAX, "sax", "y ^ ((y << left) + (y >> right) + c)", "nothing is proven",
     TAKES(PARAM(LEFT) | PARAM(RIGHT) | PARAM(SIGNED), PARAM(INIT)), .max_bits = 64},
    .method = METHOD_SAX};

const iterhash_descriptor iterhash_sxx_descriptor = {
    {ITERHASH_SXX, "sxx", "y ^ (y << left) ^ (y >> right) ^ c", "nothing is proven",
     TAKES(PARAM(LEFT) | PARAM(RIGHT) | PARAM(SIGNED), PARAM(INIT)), .max_bits = 64},
    .method = METHOD_SXX};
