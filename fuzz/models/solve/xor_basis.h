/* Gaussian elimination over GF(2) on 64-bit vectors. */
#ifndef FUZZ_MODELS_SOLVE_XOR_BASIS_H
#define FUZZ_MODELS_SOLVE_XOR_BASIS_H

#include <stdbool.h>
#include <stdint.h>

/* Starts zeroed. The independent vectors are numbered from 0 in the order of their arrival. */
typedef struct xor_basis {
  uint64_t rows[64];    /* by leading bit; 0 where there is none */
  uint64_t sources[64]; /* the mask of the numbered vectors whose XOR is that row */
  uint32_t rank;
} xor_basis;

/* True if `vector` is independent of those before it, and so got the number rank - 1. */
bool xor_basis_add(xor_basis *basis, uint64_t vector);

/* The mask of the numbered vectors whose XOR is `target`. False if they do not span it. */
bool xor_basis_solve(const xor_basis *basis, uint64_t target, uint64_t *sources);

#endif
