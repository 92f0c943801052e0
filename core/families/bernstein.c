/* Bernstein's multiplication by 2^shift + 1, with an XOR. */
#include "core/families/descriptor.h"

const iterhash_descriptor iterhash_bernstein_descriptor = {
    {ITERHASH_BERNSTEIN, "bernstein", "((y << shift) + y) ^ c",
     "uniform if shift is not 0; no bound on collisions",
     TAKES(PARAM(SHIFT) | PARAM(SIGNED), PARAM(INIT)), .max_bits = 64},
    .method = METHOD_BERNSTEIN};
