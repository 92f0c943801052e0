/* Primes and irreducible polynomials for cases. The reference vouches for each, once. */
#ifndef FUZZ_CASES_DECODE_MODULI_H
#define FUZZ_CASES_DECODE_MODULI_H

#include "fuzz/cases/decode/choices.h"

/* 1 to `most`, and most often the size of a machine word. */
uint32_t choose_bits(choices *from, uint32_t most);

/* The default, or a sparse, dense or random one. Monic of degree bits/k over GF(2^k). */
uint64_t choose_irreducible(choices *from, uint32_t bits, uint32_t k);

iterhash_field_params choose_field(choices *from);

/* Of 2 to 64 bits. */
uint64_t choose_prime(choices *from, uint32_t bits);

#endif
