#include "core/kernels/avx2/avx2.h"

#ifdef ITERHASH_X86

#define KERNEL_TARGET __attribute__((target(X86_AVX2)))

#include "core/kernels/x86/byte_sums.h"
#include "core/kernels/x86/products.h"

#include "core/kernels/shared/carryless_field.h"
#include "core/kernels/shared/fletcher_lanes.h"
#include "core/kernels/shared/poly1305_halves.h"
#include "core/kernels/shared/prime_halves.h"
#include "core/kernels/shared/serial_lanes.h"
#include "core/kernels/shared/within.h"
#include "core/kernels/shared/word_horner.h"

/* AVX2 multiplies no words, which leaves out FNV and powers of two above 32 bits. */
DEFINE_WORD_HORNER(half_horner, 32);
DEFINE_SERIAL_LANES(bernstein);
DEFINE_SERIAL_LANES(sax);
DEFINE_SERIAL_LANES(sxx);

KERNEL_TARGET uint64_t iterhash_binary_mul_avx2(const iterhash_binary *ring, uint64_t a,
                                                uint64_t b) {
  return binary_mul(ring, a, b);
}

KERNEL_TARGET uint64_t iterhash_binary_inv_avx2(const iterhash_binary *ring, uint64_t a) {
  return binary_inv(ring, a);
}

const iterhash_backend iterhash_avx2_backend = {
    .fallback = &iterhash_pclmul_backend,
    .is_available = iterhash_x86_has_avx2,
    .binary_mul = iterhash_binary_mul_avx2,
    .binary_inv = iterhash_binary_inv_avx2,
    .within = within,
    .routines =
        {
            [METHOD_BINARY_HORNER] = &iterhash_avx2_binary_horner,
            [METHOD_BINARY_DOT] = &iterhash_avx2_binary_dot,
            [METHOD_CRC] = &iterhash_avx2_crc,
            [METHOD_REFLECTED_CRC] = &iterhash_avx2_reflected_crc,
            [METHOD_POLYVAL] = &iterhash_avx2_polyval,
            [METHOD_GHASH] = &iterhash_avx2_ghash,
            [METHOD_PRIME_HORNER] =
                &(const iterhash_routine){NARROW_SUM_MEMBERS(prime_horner, horner)},
            [METHOD_PRIME_DOT] = &(const iterhash_routine){NARROW_SUM_MEMBERS(prime_dot, dot)},
            [METHOD_KARP_RABIN] =
                &(const iterhash_routine){NARROW_SUM_MEMBERS(karp_rabin, karp_rabin)},
            [METHOD_POLY1305] = &(const iterhash_routine){POLY1305_MEMBERS},
            [METHOD_FLETCHER] = &fletcher_routine,
            [METHOD_HALF_HORNER] = &half_horner_routine,
            [METHOD_BERNSTEIN] = &bernstein_routine,
            [METHOD_SAX] = &sax_routine,
            [METHOD_SXX] = &sxx_routine,
        },
};

#endif
