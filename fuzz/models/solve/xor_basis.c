#include "fuzz/models/solve/xor_basis.h"

static uint32_t leading_bit(uint64_t vector) {
  return 63 - (uint32_t)__builtin_clzll(vector);
}

/* Returns the part of `vector` that the basis cannot cancel. */
static uint64_t eliminate(const xor_basis *basis, uint64_t vector, uint64_t *sources) {
  *sources = 0;
  while (vector != 0 && basis->rows[leading_bit(vector)] != 0) {
    *sources ^= basis->sources[leading_bit(vector)];
    vector ^= basis->rows[leading_bit(vector)];
  }
  return vector;
}

bool xor_basis_add(xor_basis *basis, uint64_t vector) {
  uint64_t sources;
  uint64_t rest = eliminate(basis, vector, &sources);
  if (rest == 0) return false;
  basis->rows[leading_bit(rest)] = rest;
  basis->sources[leading_bit(rest)] = sources | UINT64_C(1) << basis->rank++;
  return true;
}

bool xor_basis_solve(const xor_basis *basis, uint64_t target, uint64_t *sources) {
  return eliminate(basis, target, sources) == 0;
}
