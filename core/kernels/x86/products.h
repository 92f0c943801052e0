/* The products and shuffles that the shared code asks for, at any of x86's vector sizes. */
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

VECTOR_INLINE word_pair pair_shuffle_bytes(word_pair source, word_pair indices) {
  return (word_pair)_mm_shuffle_epi8((__m128i)source, (__m128i)indices);
}

#if VECTOR_BYTES == 64
typedef __m512i x86_vector;
#define X86(operation) _mm512_##operation
#define X86_CLMUL _mm512_clmulepi64_epi128
#elif VECTOR_BYTES == 32
typedef __m256i x86_vector;
#define X86(operation) _mm256_##operation
#define X86_CLMUL _mm256_clmulepi64_epi128
#else
typedef __m128i x86_vector;
#define X86(operation) _mm_##operation
#define X86_CLMUL _mm_clmulepi64_si128
#endif

VECTOR_INLINE words shuffle_bytes(words source, words indices) {
  return (words)X86(shuffle_epi8)((x86_vector)source, (x86_vector)indices);
}

VECTOR_INLINE words times_halves(words a, words b) {
  return (words)X86(mul_epu32)((x86_vector)a, (x86_vector)b);
}

#define CLMUL(a, b, halves) (words) X86_CLMUL((x86_vector)(a), (x86_vector)(b), halves)

/* Macros, so that a file without VPCLMULQDQ can still use the products of pairs. */
#define times_low(a, b) CLMUL(a, b, 0x00)
#define times_high(a, b) CLMUL(a, b, 0x11)

#endif
