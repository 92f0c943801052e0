/* Binary fields. Only the newer CPUs with AVX2 multiply 256 bits at a time; on the others, the
 * pclmul kernel's routines serve. */
#include "core/kernels/avx2/avx2.h"

#ifdef ITERHASH_X86

#define KERNEL_TARGET __attribute__((target(X86_VPCLMUL)))

#include "core/kernels/x86/products.h"

#include "core/kernels/shared/carryless_crc.h"
#include "core/kernels/shared/carryless_dot.h"
#include "core/kernels/shared/carryless_horner.h"
#include "core/kernels/shared/carryless_polyval.h"

const iterhash_routine iterhash_avx2_binary_horner = {.is_available = iterhash_x86_has_vpclmul,
                                                      BINARY_HORNER_MEMBERS};

const iterhash_routine iterhash_avx2_binary_dot = {.is_available = iterhash_x86_has_vpclmul,
                                                   .absorb = BY_WIDTH(binary_dot)};

const iterhash_routine iterhash_avx2_crc = {.is_available = iterhash_x86_has_vpclmul,
                                            CRC_MEMBERS(crc)};

const iterhash_routine iterhash_avx2_reflected_crc = {.is_available = iterhash_x86_has_vpclmul,
                                                      CRC_MEMBERS(reflected_crc)};

const iterhash_routine iterhash_avx2_polyval = {.is_available = iterhash_x86_has_vpclmul,
                                                POLYVAL_MEMBERS(polyval)};

const iterhash_routine iterhash_avx2_ghash = {.is_available = iterhash_x86_has_vpclmul,
                                              POLYVAL_MEMBERS(ghash)};

#endif
