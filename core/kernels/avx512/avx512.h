/* x86-64 with 512-bit vectors. Include it only where ITERHASH_X86 is defined. */
#ifndef CORE_KERNELS_AVX512_AVX512_H
#define CORE_KERNELS_AVX512_AVX512_H

#include "core/kernels/x86/features.h"

#define VECTOR_BYTES 64
#define KERNEL_TARGET __attribute__((target(X86_AVX512)))
#define HAS_PARTIAL_LOADS

#include "core/kernels/x86/products.h"

extern const iterhash_routine iterhash_avx512_binary_horner, iterhash_avx512_binary_dot,
    iterhash_avx512_tower_horner, iterhash_avx512_prime_horner, iterhash_avx512_prime_dot,
    iterhash_avx512_rolling, iterhash_avx512_rotating, iterhash_avx512_karp_rabin,
    iterhash_avx512_crc, iterhash_avx512_reflected_crc, iterhash_avx512_poly1305;

/* As load_chars for `count` characters, up to WORD_LANES. The other lanes are 0, and the memory
 * behind them is not touched. */
VECTOR_INLINE words load_few_chars(const void *chars, size_t count, unsigned width) {
  VERIFY(count <= WORD_LANES);
  __mmask8 present = (__mmask8)_bzhi_u32(UINT32_MAX, (unsigned)count);
  if (width == 8) return (words)_mm512_cvtepu8_epi64(_mm_maskz_loadu_epi8(present, chars));
  if (width == 16) return (words)_mm512_cvtepu16_epi64(_mm_maskz_loadu_epi16(present, chars));
  if (width == 32) return (words)_mm512_cvtepu32_epi64(_mm256_maskz_loadu_epi32(present, chars));
  return (words)_mm512_maskz_loadu_epi64(present, chars);
}

VECTOR_INLINE halves add_byte_products(halves sums, words bytes, words weights) {
  return (halves)_mm512_dpbusd_epi32((__m512i)sums, (__m512i)bytes, (__m512i)weights);
}

/* What shared/fletcher_lanes.h asks for. */
#define add_weighted_bytes add_byte_products
#define add_bytes(sums, bytes) add_byte_products(sums, bytes, broadcast(EVERY_BYTE))

/* IFMA: the low or the high 52 bits of the product of the low 52 bits of each word. */
VECTOR_INLINE void add_low(words *sum, words a, words b) {
  *sum = (words)_mm512_madd52lo_epu64((__m512i)*sum, (__m512i)a, (__m512i)b);
}

VECTOR_INLINE void add_high(words *sum, words a, words b) {
  *sum = (words)_mm512_madd52hi_epu64((__m512i)*sum, (__m512i)a, (__m512i)b);
}

/* Byte i of the result is byte indices[i] % 64 of `source`. */
VECTOR_INLINE words permute_bytes(words source, words indices) {
  return (words)_mm512_permutexvar_epi8((__m512i)indices, (__m512i)source);
}

/* Looks each byte up, by its low seven bits, in the 128 bytes at `table`. */
VECTOR_INLINE words look_up_bytes(const words *table, words indices) {
  return (words)_mm512_permutex2var_epi8((__m512i)table[0], (__m512i)indices, (__m512i)table[1]);
}

VECTOR_INLINE words lane_numbers(void) {
  return (words){0, 1, 2, 3, 4, 5, 6, 7};
}

/* For permute_bytes: byte b of word w comes from byte w of word b, */
VECTOR_INLINE words transposition(void) {
  return lane_numbers() * EVERY_BYTE + UINT64_C(0x3830282018100800);
}

/* or from byte w of word 7 - b. */
VECTOR_INLINE words reversed_transposition(void) {
  return lane_numbers() * EVERY_BYTE + UINT64_C(0x0008101820283038);
}

#endif
