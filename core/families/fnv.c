/* Fowler, Noll and Vo: a multiplication and an XOR, in either order. */
#include "core/families/descriptor.h"

const iterhash_descriptor iterhash_fnv1_descriptor = {
    {ITERHASH_FNV1, "fnv1", "(y*mul) ^ c", "uniform if mul is odd; no bound on collisions",
     TAKES(PARAM(MUL) | PARAM(SIGNED), PARAM(INIT)), .max_bits = 64},
    .method = METHOD_FNV1};

const iterhash_descriptor iterhash_fnv1a_descriptor = {
    {ITERHASH_FNV1A, "fnv1a", "(y ^ c)*mul", "uniform if mul is odd; no bound on collisions",
     TAKES(PARAM(MUL) | PARAM(SIGNED), PARAM(INIT)), .max_bits = 64},
    .method = METHOD_FNV1A};
