/* What shared/fletcher_lanes.h asks for, without VNNI. */
#ifndef CORE_KERNELS_X86_BYTE_SUMS_H
#define CORE_KERNELS_X86_BYTE_SUMS_H

#include "core/kernels/x86/products.h"

/* Two products are at most 255 * (32 + 31), so their 16 bits never saturate. */
VECTOR_INLINE halves add_weighted_bytes(halves sums, words bytes, words weights) {
  x86_vector twos = X86(maddubs_epi16)((x86_vector)bytes, (x86_vector)weights);
  return sums + (halves)X86(madd_epi16)(twos, X86(set1_epi16)(1));
}

VECTOR_INLINE halves add_bytes(halves sums, words bytes) {
  return sums + (halves)X86(sad_epu8)((x86_vector)bytes, (x86_vector)(words){0});
}

#endif
