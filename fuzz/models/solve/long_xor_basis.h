/* Gaussian elimination over GF(2), as xor_basis.h has it, on vectors of many words. */
#ifndef FUZZ_MODELS_SOLVE_LONG_XOR_BASIS_H
#define FUZZ_MODELS_SOLVE_LONG_XOR_BASIS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LONG_VECTOR_WORDS 16

typedef struct long_vector {
  uint64_t words[LONG_VECTOR_WORDS];
} long_vector;

static inline bool long_vector_has(const long_vector *vector, size_t bit) {
  return (vector->words[bit / 64] >> bit % 64 & 1) != 0;
}

/* Starts zeroed but for `words`, the number that its vectors use. */
typedef struct long_xor_basis {
  size_t words;
  size_t rank;
  struct basis_row *rows;
} long_xor_basis;

/* True if the vector is the XOR of those in the mask `sources`, which are numbered by their
 * arrival. Otherwise, with `adds`, it gets the number rank - 1. */
bool long_xor_basis_solve(long_xor_basis *basis, long_vector vector, bool adds,
                          long_vector *sources);
void long_xor_basis_release(long_xor_basis *basis);

#endif
