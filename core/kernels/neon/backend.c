/* AArch64 with NEON and PMULL. */
#include "core/kernels/backend.h"

#ifdef ITERHASH_ARM

#include <arm_neon.h>
#include <sys/auxv.h>

#define VECTOR_BYTES 16
#ifdef __clang__
#define KERNEL_TARGET __attribute__((target("crypto")))
#else
#define KERNEL_TARGET __attribute__((target("+crypto")))
#endif

#include "core/kernels/shared/vectors.h"

VECTOR_INLINE word_pair pair_times_low(word_pair a, word_pair b) {
  return (word_pair)vreinterpretq_u64_p128(vmull_p64(a[0], b[0]));
}

VECTOR_INLINE word_pair pair_times_high(word_pair a, word_pair b) {
  return (word_pair)vreinterpretq_u64_p128(vmull_high_p64((poly64x2_t)a, (poly64x2_t)b));
}

VECTOR_INLINE word_pair pair_shuffle_bytes(word_pair source, word_pair indices) {
  return (word_pair)vqtbl1q_u8((uint8x16_t)source, (uint8x16_t)indices);
}

VECTOR_INLINE words times_halves(words a, words b) {
  return (words)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
}

VECTOR_INLINE halves add_bytes(halves sums, words bytes) {
  return (halves)vpadalq_u16((uint32x4_t)sums, vpaddlq_u8((uint8x16_t)bytes));
}

VECTOR_INLINE halves add_weighted_bytes(halves sums, words bytes, words weights) {
  uint8x16_t a = (uint8x16_t)bytes, b = (uint8x16_t)weights;
  uint16x8_t twos = vmlal_high_u8(vmull_u8(vget_low_u8(a), vget_low_u8(b)), a, b);
  return (halves)vpadalq_u16((uint32x4_t)sums, twos);
}

/* A vector is one pair. */
#define shuffle_bytes pair_shuffle_bytes
#define times_low pair_times_low
#define times_high pair_times_high

#include "core/kernels/shared/carryless_crc.h"
#include "core/kernels/shared/carryless_dot.h"
#include "core/kernels/shared/carryless_horner.h"
#include "core/kernels/shared/carryless_polyval.h"
#include "core/kernels/shared/fletcher_lanes.h"
#include "core/kernels/shared/poly1305_halves.h"
#include "core/kernels/shared/prime_halves.h"
#include "core/kernels/shared/serial_lanes.h"
#include "core/kernels/shared/within.h"
#include "core/kernels/shared/word_horner.h"

static bool is_available(void) {
  return (getauxval(AT_HWCAP) & HWCAP_PMULL) != 0;
}

/* NEON multiplies no words, which leaves out FNV and powers of two above 32 bits. */
DEFINE_WORD_HORNER(half_horner, 32);
DEFINE_SERIAL_LANES(bernstein);
DEFINE_SERIAL_LANES(sax);
DEFINE_SERIAL_LANES(sxx);

const iterhash_backend iterhash_neon_backend = {
    .fallback = &iterhash_portable_backend,
    .is_available = is_available,
    .binary_mul = binary_mul,
    .binary_inv = iterhash_binary_inv_portable,
    .within = within,
    .routines =
        {
            [METHOD_BINARY_HORNER] = &(const iterhash_routine){BINARY_HORNER_MEMBERS},
            [METHOD_BINARY_DOT] = &(const iterhash_routine){.absorb = BY_WIDTH(binary_dot)},
            [METHOD_HALF_HORNER] = &half_horner_routine,
            [METHOD_PRIME_HORNER] =
                &(const iterhash_routine){NARROW_SUM_MEMBERS(prime_horner, horner)},
            [METHOD_PRIME_DOT] = &(const iterhash_routine){NARROW_SUM_MEMBERS(prime_dot, dot)},
            [METHOD_KARP_RABIN] =
                &(const iterhash_routine){NARROW_SUM_MEMBERS(karp_rabin, karp_rabin)},
            [METHOD_POLY1305] = &(const iterhash_routine){POLY1305_MEMBERS},
            [METHOD_CRC] = &(const iterhash_routine){CRC_MEMBERS(crc)},
            [METHOD_REFLECTED_CRC] = &(const iterhash_routine){CRC_MEMBERS(reflected_crc)},
            [METHOD_FLETCHER] = &fletcher_routine,
            [METHOD_POLYVAL] = &(const iterhash_routine){POLYVAL_MEMBERS(polyval)},
            [METHOD_GHASH] = &(const iterhash_routine){POLYVAL_MEMBERS(ghash)},
            [METHOD_BERNSTEIN] = &bernstein_routine,
            [METHOD_SAX] = &sax_routine,
            [METHOD_SXX] = &sxx_routine,
        },
};

#endif
