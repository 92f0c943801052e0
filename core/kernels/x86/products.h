/* The products that shared/carryless_field.h asks for, at any of x86's vector sizes. */
#ifndef CORE_KERNELS_X86_PRODUCTS_H
#define CORE_KERNELS_X86_PRODUCTS_H

#include <immintrin.h>

#include "core/kernels/shared/vectors.h"

VECTOR_INLINE word_pair pair_times_low(word_pair a, word_pair b) {
  return (word_pair)_mm_clmulepi64_si128((__m128i)a, (__m128i)b, 0x00);
}

VECTOR_INLINE word_pair pair_times_high(word_pair a, word_pair b) {
  return (word_pair)_mm_clmulepi64_si128((__m128i)a, (__m128i)b, 0x11);
}

#if VECTOR_BYTES == 64
#define CLMUL(a, b, halves) (words) _mm512_clmulepi64_epi128((__m512i)(a), (__m512i)(b), halves)
#elif VECTOR_BYTES == 32
#define CLMUL(a, b, halves) (words) _mm256_clmulepi64_epi128((__m256i)(a), (__m256i)(b), halves)
#else
#define CLMUL(a, b, halves) (words) _mm_clmulepi64_si128((__m128i)(a), (__m128i)(b), halves)
#endif

/* Macros, so that a file without VPCLMULQDQ can still use the products of pairs. */
#define times_low(a, b) CLMUL(a, b, 0x00)
#define times_high(a, b) CLMUL(a, b, 0x11)

#endif
