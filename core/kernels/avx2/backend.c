#include "core/kernels/avx2/avx2.h"

#ifdef ITERHASH_X86

#define KERNEL_TARGET __attribute__((target(X86_AVX2)))

#include "core/kernels/shared/serial_lanes.h"
#include "core/kernels/shared/within.h"
#include "core/kernels/shared/word_horner.h"

DEFINE_WORD_HORNER(half_horner, 32);
DEFINE_WORD_HORNER(word_horner, 64);

/* Not FNV: without a multiplier for words, vectors are no faster than the scalar lanes. */
DEFINE_SERIAL_LANES(bernstein);
DEFINE_SERIAL_LANES(sax);
DEFINE_SERIAL_LANES(sxx);

KERNEL_TARGET uint64_t iterhash_binary_inv_lzcnt(const iterhash_binary *ring, uint64_t a) {
  return binary_inv(ring, a);
}

const iterhash_backend iterhash_avx2_backend = {
    .fallback = &iterhash_pclmul_backend,
    .is_available = iterhash_x86_has_avx2,
    .binary_mul = iterhash_binary_mul_pclmul,
    .binary_inv = iterhash_binary_inv_lzcnt,
    .within = within,
    .routines =
        {
            [METHOD_BINARY_HORNER] = &iterhash_avx2_binary_horner,
            [METHOD_BINARY_DOT] = &iterhash_avx2_binary_dot,
            [METHOD_PRIME_HORNER] = &iterhash_avx2_prime_horner,
            [METHOD_PRIME_DOT] = &iterhash_avx2_prime_dot,
            [METHOD_HALF_HORNER] = &half_horner_routine,
            [METHOD_WORD_HORNER] = &word_horner_routine,
            [METHOD_BERNSTEIN] = &bernstein_routine,
            [METHOD_SAX] = &sax_routine,
            [METHOD_SXX] = &sxx_routine,
        },
};

#endif
