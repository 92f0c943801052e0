/* x86-64 with 256-bit vectors. */
#ifndef CORE_KERNELS_AVX2_AVX2_H
#define CORE_KERNELS_AVX2_AVX2_H

#include "core/kernels/backend.h"
#include "core/kernels/x86/features.h"

#define VECTOR_BYTES 32

extern const iterhash_routine iterhash_avx2_binary_horner, iterhash_avx2_binary_dot,
    iterhash_avx2_crc, iterhash_avx2_reflected_crc, iterhash_avx2_polyval, iterhash_avx2_ghash;

#endif
