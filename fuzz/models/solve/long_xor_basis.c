#include "fuzz/models/solve/long_xor_basis.h"

#include "fuzz/support/memory.h"

/* No later row has this row's pivot. */
struct basis_row {
  long_vector vector, sources;
  size_t pivot;
};

bool long_xor_basis_solve(long_xor_basis *basis, long_vector vector, bool adds,
                          long_vector *sources) {
  *sources = (long_vector){0};
  for (const struct basis_row *row = basis->rows;
       basis->rank != 0 && row < basis->rows + basis->rank; row++) {
    if (!long_vector_has(&vector, row->pivot)) continue;
    for (size_t i = 0; i < basis->words; i++) {
      vector.words[i] ^= row->vector.words[i];
      sources->words[i] ^= row->sources.words[i];
    }
  }
  size_t word = 0;
  while (word < basis->words && vector.words[word] == 0) word++;
  if (word == basis->words) return true;
  if (!adds) return false;
  if (basis->rows == NULL) basis->rows = reallocate(NULL, 64 * basis->words, sizeof *basis->rows);
  sources->words[basis->rank / 64] |= UINT64_C(1) << basis->rank % 64;
  basis->rows[basis->rank++] =
      (struct basis_row){vector, *sources, 64 * word + (size_t)__builtin_ctzll(vector.words[word])};
  return false;
}

void long_xor_basis_release(long_xor_basis *basis) {
  free(basis->rows);
}
