#include "core/kernels/backend.h"

#ifdef ITERHASH_X86

#include "core/kernels/avx512/avx512.h"

#include "core/kernels/shared/carryless_polyval.h"
#include "core/kernels/shared/fletcher_lanes.h"
#include "core/kernels/shared/serial_lanes.h"
#include "core/kernels/shared/within.h"
#include "core/kernels/shared/word_horner.h"

/* The key is the table, in 256 bytes. Only the lowest byte of each word counts. */
VECTOR_INLINE words small_pearson_step(const lane_constants *with, words y, words c) {
  const words *table = with->key;
  words index = y ^ c;
  return (words)_mm512_mask_blend_epi8(_mm512_movepi8_mask((__m512i)index),
                                       (__m512i)look_up_bytes(table, index),
                                       (__m512i)look_up_bytes(table + 2, index));
}

DEFINE_WORD_HORNER(half_horner, 32);
DEFINE_WORD_HORNER(word_horner, 64);
DEFINE_SERIAL_LANES(bernstein);
DEFINE_SERIAL_LANES(fnv1);
DEFINE_SERIAL_LANES(fnv1a);
DEFINE_SERIAL_LANES(sax);
DEFINE_SERIAL_LANES(sxx);
DEFINE_SERIAL_LANES(small_pearson);

const iterhash_backend iterhash_avx512_backend = {
    .fallback = &iterhash_avx2_backend,
    .is_available = iterhash_x86_has_avx512,
    .binary_mul = iterhash_binary_mul_avx2,
    .binary_inv = iterhash_binary_inv_avx2,
    .within = within,
    .routines =
        {
            [METHOD_BINARY_HORNER] = &iterhash_avx512_binary_horner,
            [METHOD_BINARY_DOT] = &iterhash_avx512_binary_dot,
            [METHOD_TOWER_HORNER] = &iterhash_avx512_tower_horner,
            [METHOD_PRIME_HORNER] = &iterhash_avx512_prime_horner,
            [METHOD_PRIME_DOT] = &iterhash_avx512_prime_dot,
            [METHOD_HALF_HORNER] = &half_horner_routine,
            [METHOD_WORD_HORNER] = &word_horner_routine,
            [METHOD_ROLLING] = &iterhash_avx512_rolling,
            [METHOD_ROTATING] = &iterhash_avx512_rotating,
            [METHOD_KARP_RABIN] = &iterhash_avx512_karp_rabin,
            [METHOD_CRC] = &iterhash_avx512_crc,
            [METHOD_REFLECTED_CRC] = &iterhash_avx512_reflected_crc,
            [METHOD_POLY1305] = &iterhash_avx512_poly1305,
            [METHOD_FLETCHER] = &fletcher_routine,
            [METHOD_POLYVAL] = &(const iterhash_routine){POLYVAL_MEMBERS(polyval)},
            [METHOD_GHASH] = &(const iterhash_routine){POLYVAL_MEMBERS(ghash)},
            [METHOD_BERNSTEIN] = &bernstein_routine,
            [METHOD_FNV1] = &fnv1_routine,
            [METHOD_FNV1A] = &fnv1a_routine,
            [METHOD_SAX] = &sax_routine,
            [METHOD_SXX] = &sxx_routine,
            [METHOD_SMALL_PEARSON] = &small_pearson_routine,
        },
};

#endif
