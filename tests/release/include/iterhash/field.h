/* Arithmetic in F_p for any prime below 2^64, and in GF(2^L) for L from 1 to 64. Nothing here is
 * constant-time. */
#ifndef ITERHASH_FIELD_H
#define ITERHASH_FIELD_H

#include "iterhash/error.h"
#include "iterhash/kernel.h"
#include "iterhash/linkage.h"
#include "iterhash/params.h"
#include "iterhash/random.h"

ITERHASH_BEGIN_API

/* Immutable, and so shareable between threads. */
typedef struct iterhash_field iterhash_field;

/* NULL for a composite p, a reducible polynomial or a kernel that the CPU lacks. */
iterhash_field *iterhash_field_new(const iterhash_field_params *params, iterhash_kernel kernel,
                                   iterhash_error *error);
void iterhash_field_free(iterhash_field *field);

/* Checks the operation and its operands, then applies it. Unary operations ignore `b`. */
iterhash_status iterhash_field_apply(const iterhash_field *field, iterhash_op op, uint64_t a,
                                     uint64_t b, uint64_t *result, iterhash_error *error);

/* Unchecked: operands must be below the field's size, and results are. Divisors must not be 0. */
uint64_t iterhash_field_add(const iterhash_field *field, uint64_t a, uint64_t b);
uint64_t iterhash_field_sub(const iterhash_field *field, uint64_t a, uint64_t b);
uint64_t iterhash_field_neg(const iterhash_field *field, uint64_t a);
uint64_t iterhash_field_mul(const iterhash_field *field, uint64_t a, uint64_t b);
uint64_t iterhash_field_sqr(const iterhash_field *field, uint64_t a);
uint64_t iterhash_field_inv(const iterhash_field *field, uint64_t a);
uint64_t iterhash_field_div(const iterhash_field *field, uint64_t a, uint64_t b);
uint64_t iterhash_field_pow(const iterhash_field *field, uint64_t a, uint64_t exponent);

/* The same, in binary fields only. */
uint64_t iterhash_field_mulx(const iterhash_field *field, uint64_t a);
uint64_t iterhash_field_rotl(const iterhash_field *field, uint64_t a, uint64_t count);

typedef struct iterhash_op_info {
  const char *name;
  uint32_t operands; /* 1 or 2 */
  bool binary_only;
  bool b_is_count; /* b is any 64-bit number, not an element */
} iterhash_op_info;

/* NULL if `op` is out of range. */
const iterhash_op_info *iterhash_op_at(iterhash_op op);
iterhash_status iterhash_op_parse(const char *name, iterhash_op *op, iterhash_error *error);

/* Exact for every 64-bit n. */
bool iterhash_is_prime(uint64_t n);

/* Polynomials are monic, of degree bits/k over GF(2^k) with its default polynomial; k = 1 is GF(2).
 * `low` packs the other coefficients, lowest first. Requires 1 <= bits <= 64, k dividing bits, and
 * low < 2^bits. */
bool iterhash_is_irreducible(uint32_t bits, uint32_t k, uint64_t low);

/* Draws `low` uniformly below 2^bits until it is irreducible. */
uint64_t iterhash_draw_irreducible(uint32_t bits, uint32_t k, iterhash_rng *rng);

/* The smallest odd `low` that is irreducible over GF(2). Requires 1 <= bits <= 64. */
uint64_t iterhash_default_poly(uint32_t bits);

ITERHASH_END_API

#endif
