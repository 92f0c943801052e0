/* Tests of primality and irreducibility. */
#include <stdatomic.h>

#include "reference/polynomial.h"
#include "reference/reference.h"

/* GMP runs the Baillie-PSW test, which no composite below 2^64 passes. */
bool reference_is_prime(uint64_t n) {
  NUMBER(number);
  number_set(number, n);
  return mpz_probab_prime_p(number, 25) != 0;
}

/* Over GF(2), by Gaussian elimination in place. */
static uint32_t rank_of(uint64_t *rows, uint32_t count) {
  uint32_t rank = 0;
  for (uint32_t i = 0; i < count; i++) {
    uint64_t row = rows[i], pivot = row & ~(row - 1);
    if (row != 0) rank++;
    for (uint32_t later = i + 1; later < count; later++)
      rows[later] ^= (rows[later] & pivot) != 0 ? row : 0;
  }
  return rank;
}

/* Row ik + j is the square of the basis element alpha^j x^i. */
static void find_squares(uint32_t bits, uint32_t k, uint64_t low, uint64_t *squares) {
  divisor modulus;
  divisor_open(&modulus, bits, k, low);
  NUMBER(coefficient);
  NUMBER(square);
  mpz_set_ui(coefficient, 1);
  for (uint32_t j = 0; j < k; j++) {
    mpz_set(square, coefficient);
    for (uint32_t row = j; row < bits; row += k) {
      divisor_reduce(&modulus, square);
      squares[row] = number_get(square);
      mpz_mul_2exp(square, square, 2 * (mp_bitcnt_t)k);
    }
    if (j + 1 == k) break;
    polynomial_times_alpha(coefficient, k);
    polynomial_times_alpha(coefficient, k);
  }
  divisor_close(&modulus);
}

/* Berlekamp's criterion. Modulo the polynomial, squaring is linear over GF(2). It is one to one
 * unless a factor is repeated, and it fixes a space with one dimension for each distinct factor. */
bool reference_is_irreducible(uint32_t bits, uint32_t k, uint64_t low) {
  uint64_t squares[64] = {0}, moves[64];
  find_squares(bits, k, low, squares);
  for (uint32_t row = 0; row < bits; row++) moves[row] = squares[row] ^ (uint64_t)1 << row;
  return rank_of(moves, bits) == bits - 1 && rank_of(squares, bits) == bits;
}

uint64_t reference_default_poly(uint32_t bits) {
  static _Atomic uint64_t found[65];
  if (found[bits] == 0) {
    uint64_t low = 1;
    while (!reference_is_irreducible(bits, 1, low)) low += 2;
    found[bits] = low;
  }
  return found[bits];
}
