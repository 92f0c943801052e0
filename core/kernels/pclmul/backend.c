/* x86-64 with 128-bit vectors. */
#include "core/kernels/backend.h"

#ifdef ITERHASH_X86

#include "core/kernels/x86/features.h"

#define VECTOR_BYTES 16
#define KERNEL_TARGET __attribute__((target(X86_PCLMUL)))

#include "core/kernels/x86/byte_sums.h"
#include "core/kernels/x86/products.h"

#include "core/kernels/shared/carryless_crc.h"
#include "core/kernels/shared/carryless_dot.h"
#include "core/kernels/shared/carryless_horner.h"
#include "core/kernels/shared/carryless_polyval.h"
#include "core/kernels/shared/fletcher_lanes.h"
#include "core/kernels/shared/within.h"
#include "core/kernels/shared/word_horner.h"

DEFINE_WORD_HORNER(half_horner, 32);

const iterhash_backend iterhash_pclmul_backend = {
    .fallback = &iterhash_portable_backend,
    .is_available = iterhash_x86_has_pclmul,
    .binary_mul = binary_mul,
    .binary_inv = iterhash_binary_inv_portable,
    .within = within,
    .routines =
        {
            [METHOD_BINARY_HORNER] = &(const iterhash_routine){BINARY_HORNER_MEMBERS},
            [METHOD_BINARY_DOT] = &(const iterhash_routine){.absorb = BY_WIDTH(binary_dot)},
            [METHOD_HALF_HORNER] = &half_horner_routine,
            [METHOD_CRC] = &(const iterhash_routine){CRC_MEMBERS(crc)},
            [METHOD_REFLECTED_CRC] = &(const iterhash_routine){CRC_MEMBERS(reflected_crc)},
            [METHOD_FLETCHER] = &fletcher_routine,
            [METHOD_POLYVAL] = &(const iterhash_routine){POLYVAL_MEMBERS(polyval)},
            [METHOD_GHASH] = &(const iterhash_routine){POLYVAL_MEMBERS(ghash)},
        },
};

#endif
