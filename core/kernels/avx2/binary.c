/* Binary fields. Only the newer CPUs with AVX2 multiply 256 bits at a time; on the others, the
 * pclmul kernel's routines serve. */
#include "core/kernels/avx2/avx2.h"

#ifdef ITERHASH_X86

#define KERNEL_TARGET __attribute__((target(X86_VPCLMUL)))

#include "core/kernels/x86/products.h"

#include "core/kernels/shared/carryless_dot.h"
#include "core/kernels/shared/carryless_horner.h"

const iterhash_routine iterhash_avx2_binary_horner = {.is_available = iterhash_x86_has_vpclmul,
                                                      BINARY_HORNER_MEMBERS};

const iterhash_routine iterhash_avx2_binary_dot = {.is_available = iterhash_x86_has_vpclmul,
                                                   .absorb = BY_WIDTH(binary_dot)};

#endif
