/* The compiler lowers these vectors to whatever the architecture always has. */
#define VECTOR_BYTES 16
#define KERNEL_TARGET

#include "core/kernels/portable/portable.h"
#include "core/kernels/shared/within.h"

static bool is_available(void) {
  return true;
}

const iterhash_backend iterhash_portable_backend = {
    .is_available = is_available,
    .binary_mul = iterhash_binary_mul_portable,
    .binary_inv = iterhash_binary_inv_portable,
    .within = within,
    .routines =
        {
            [METHOD_BINARY_HORNER] = &iterhash_portable_binary_horner,
            [METHOD_PRIME_HORNER] = &iterhash_portable_prime_horner,
            [METHOD_WORD_HORNER] = &iterhash_portable_word_horner,
            [METHOD_HALF_HORNER] = &iterhash_portable_word_horner,
            [METHOD_TOWER_HORNER] = &iterhash_portable_tower_horner,
            [METHOD_BINARY_DOT] = &iterhash_portable_binary_dot,
            [METHOD_PRIME_DOT] = &iterhash_portable_prime_dot,
            [METHOD_ROLLING] = &iterhash_portable_rolling,
            [METHOD_ROTATING] = &iterhash_portable_rotating,
            [METHOD_KARP_RABIN] = &iterhash_portable_karp_rabin,
            [METHOD_CRC] = &iterhash_portable_crc,
            [METHOD_REFLECTED_CRC] = &iterhash_portable_crc,
            [METHOD_FLETCHER] = &iterhash_portable_fletcher,
            [METHOD_POLY1305] = &iterhash_portable_poly1305,
            [METHOD_POLYVAL] = &iterhash_portable_polyval,
            [METHOD_GHASH] = &iterhash_portable_polyval,

            [METHOD_BERNSTEIN] = &iterhash_portable_bernstein,
            [METHOD_FNV1] = &iterhash_portable_fnv1,
            [METHOD_FNV1A] = &iterhash_portable_fnv1a,
            [METHOD_SAX] = &iterhash_portable_sax,
            [METHOD_SXX] = &iterhash_portable_sxx,
            [METHOD_SMALL_PEARSON] = &iterhash_portable_small_pearson,
            [METHOD_LARGE_PEARSON] = &iterhash_portable_large_pearson,

        },
};
