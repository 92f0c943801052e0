/* How long strings can be before no iterated family of L-bit hashes, however large, can keep a
 * guarantee: sections 6 and 7 of the paper. */
#ifndef REFERENCE_BOUNDS_BOUNDS_H
#define REFERENCE_BOUNDS_BOUNDS_H

#include <stdbool.h>

#include "reference/number.h"

/* Numbers are computed in full up to about a million digits. */
typedef enum bounds_precision {
  BOUNDS_IN_FULL,
  BOUNDS_DIGITS,      /* only the number of digits, exactly */
  BOUNDS_ABOUT_DIGITS /* only that, and by the prime number theorem */
} bounds_precision;

typedef struct bounds_number {
  bounds_precision precision;
  mpz_t value; /* rounded down; 0 unless in full */
  mpz_t digits;
} bounds_number;

typedef enum bounds_id {
  BOUNDS_COUNTING_STRONG, /* Stinson's bound, with permuting steps */
  BOUNDS_COUNTING_UNIVERSAL,
  BOUNDS_COUNTING_ALMOST, /* Nguyen and Roscoe's */
  BOUNDS_PERIOD_STRONG,
  BOUNDS_PERIOD_UNIVERSAL,
  BOUNDS_PERIOD_ALMOST,
  BOUNDS_UNARY_PERFECT, /* lengths that families do reach, on unary strings */
  BOUNDS_UNARY_ALMOST,
  BOUNDS_COUNT
} bounds_id;

typedef struct bounds_info {
  const char *name;
  const char *guarantee;
  const char *source;
  const char *formula;
  const char *epsilon_formula; /* NULL if epsilon changes nothing */
} bounds_info;

const bounds_info *bounds_info_at(bounds_id id);

/* Requires 1 <= bits <= 64. `epsilon` is NULL for "any below 1", or lies strictly between 0 and 1.
 * Release the number afterwards. */
void bounds_compute(bounds_id id, uint32_t bits, mpq_srcptr epsilon, bounds_number *number);
void bounds_number_release(bounds_number *number);

/* The least common multiple of 1 to k. */
void bounds_lcm(mpz_t lcm, uint64_t k);

/* Reads "1/8", "0.125" or "2^-3", of at most 100 characters. False for anything else, and for a
 * value that is not strictly between 0 and 1. */
bool bounds_parse_epsilon(const char *text, mpq_t epsilon);

#endif
