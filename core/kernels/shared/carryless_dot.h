/* Multilinear hashing in binary fields, with one reduction for the whole string. */
#ifndef CORE_KERNELS_SHARED_CARRYLESS_DOT_H
#define CORE_KERNELS_SHARED_CARRYLESS_DOT_H

#include "core/kernels/shared/carryless_field.h"

VECTOR_INLINE uint64_t binary_dot(const iterhash_t *hasher, uint64_t state, const void *chars,
                                  size_t count, uint64_t position, unsigned width) {
  word_pair sum = carryless_sum(hasher->params.table + position + 1, chars, count, width);
  return state ^ reduce_unaligned(&hasher->field.binary, sum);
}
DEFINE_POSITIONAL_ABSORB(KERNEL_TARGET static, binary_dot)

#endif
