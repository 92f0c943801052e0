/* Counts the keys of cwpoly, cwpoly-zeta, division and shoup by algebra, with FLINT.
 *
 * Each reads a string as a polynomial over a field and reduces it by a monic irreducible modulus:
 * x - t, or `poly`. Two strings collide when the modulus divides their difference. */
#ifndef REFERENCE_EXACT_FACTORS_H
#define REFERENCE_EXACT_FACTORS_H

#include "reference/exact/job.h"

/* The greatest common divisors cost about as much as this many more squarings. */
#define FACTORS_GCD_SQUARINGS 32.0

/* With the difference of the two strings written as init * G + E, counts the moduli that divide:
 * - init * G + E, for the family's own init, into `colliding`; or, if init is open,
 * - both G and E into `colliding`, and G into `ignoring_init`. */
void factors_count_dividing(mpz_t colliding, mpz_t ignoring_init, const job *j);

#endif
