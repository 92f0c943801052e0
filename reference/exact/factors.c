#include "reference/exact/factors.h"

#include <flint/fq_default_poly.h>

#include "reference/reference.h"

/* The field F_q of the coefficients, and the moduli over it. */
typedef struct setting {
  uint64_t characteristic;
  uint32_t coefficient_bits; /* q is 2 to this power; 0 when q is p */

  uint32_t degree; /* of each modulus, and so the number of coefficients in a character */
  bool without_x;  /* t may not be 0 */
} setting;

static setting setting_of(const iterhash_params *family) {
  bool zeta = family->family == ITERHASH_CWPOLY_ZETA;
  if (family->p != 0) return (setting){family->p, 0, 1, zeta};
  if (family->family == ITERHASH_CWPOLY || zeta) return (setting){2, family->bits, 1, zeta};
  uint32_t k = family->family == ITERHASH_SHOUP ? family->k : 1;
  return (setting){2, k, family->bits / k, false};
}

static int32_t moebius(uint32_t n) {
  int32_t sign = 1;
  for (uint32_t prime = 2; n > 1; prime++) {
    if (n % prime != 0) continue;
    n /= prime;
    if (n % prime == 0) return 0;
    sign = -sign;
  }
  return sign;
}

/* The weight of the roots in F_(q^e) when counting those whose degree is exactly `degree`. */
static int32_t weight_of_subfield(const setting *s, uint32_t e) {
  return s->degree % e == 0 ? moebius(s->degree / e) : 0;
}

/* Gauss's formula. */
void exact_count_moduli(mpz_t count, const iterhash_params *family) {
  setting s = setting_of(family);
  NUMBER(elements);
  mpz_set_ui(count, 0);
  for (uint32_t e = 1; e <= s.degree; e++) {
    mpz_ui_pow_ui(elements, s.characteristic, s.coefficient_bits ? s.coefficient_bits * e : 1);
    mpz_mul_si(elements, elements, weight_of_subfield(&s, e));
    mpz_add(count, count, elements);
  }
  mpz_divexact_ui(count, count, s.degree);
  if (s.without_x) mpz_sub_ui(count, count, 1);
}

static void set_binary_polynomial(nmod_poly_t polynomial, uint64_t bits) {
  nmod_poly_zero(polynomial);
  for (slong i = 0; bits != 0; i++, bits >>= 1) nmod_poly_set_coeff_ui(polynomial, i, bits & 1);
}

static void open_field(fq_default_ctx_t field, const setting *s, const iterhash_params *family) {
  bool has_own_field = family->family == ITERHASH_CWPOLY || family->family == ITERHASH_CWPOLY_ZETA;
  nmod_poly_t modulus;
  nmod_poly_init(modulus, s->characteristic);
  set_binary_polynomial(modulus,
                        has_own_field ? family->poly : reference_default_poly(s->coefficient_bits));
  bool extension = s->coefficient_bits > 1;
  nmod_poly_set_coeff_ui(modulus, extension ? s->coefficient_bits : 1, 1);
  fq_default_ctx_init_modulus_nmod_type(field, modulus, "a",
                                        extension ? FQ_DEFAULT_FQ_NMOD : FQ_DEFAULT_NMOD);
  nmod_poly_clear(modulus);
}

/* Sets the coefficients that stand `place` characters from the end of a string. */
static void set_character(fq_default_poly_t polynomial, size_t place, uint64_t c, const setting *s,
                          const fq_default_ctx_t field) {
  uint64_t mask = s->degree == 1 ? UINT64_MAX : ((uint64_t)1 << s->coefficient_bits) - 1;
  nmod_poly_t bits;
  fq_default_t coefficient;
  nmod_poly_init(bits, s->characteristic);
  fq_default_init(coefficient, field);
  for (uint32_t i = 0; i < s->degree; i++) {
    uint64_t value = c >> (i * s->coefficient_bits) & mask;
    if (s->coefficient_bits > 1)
      set_binary_polynomial(bits, value);
    else
      nmod_poly_set_coeff_ui(bits, 0, value); /* FLINT 2.9's fq_default_set_ui overshifts an int */
    fq_default_set_nmod_poly(coefficient, bits, field);
    fq_default_poly_set_coeff(polynomial, (slong)(place * s->degree + i), coefficient, field);
  }
  fq_default_clear(coefficient, field);
  nmod_poly_clear(bits);
}

/* Without `with_chars`, only the terms of `init`. */
static void set_difference(fq_default_poly_t difference, const exact_string pair[2], uint64_t init,
                           bool with_chars, const setting *s, const fq_default_ctx_t field) {
  fq_default_poly_t sides[2];
  for (size_t side = 0; side < 2; side++) {
    size_t count = pair[side].count;
    fq_default_poly_init(sides[side], field);
    for (size_t place = 0; with_chars && place < count; place++)
      set_character(sides[side], place, pair[side].chars[count - 1 - place], s, field);
    set_character(sides[side], count, init, s, field);
  }
  fq_default_poly_sub(difference, sides[0], sides[1], field);
  for (size_t side = 0; side < 2; side++) fq_default_poly_clear(sides[side], field);
}

/* The distinct roots in F_(q^e) of a polynomial P number deg gcd(P, x^(q^e) - x). Each irreducible
 * factor of degree d has d roots that lie in no smaller field. Requires P not constant. */
static uint64_t count_factors(const job *j, const fq_default_poly_t polynomial, const setting *s,
                              const fq_default_ctx_t field) {
  fq_default_poly_t x, power, common;
  fq_default_poly_init(x, field);
  fq_default_poly_init(power, field);
  fq_default_poly_init(common, field);
  fq_default_poly_gen(x, field);
  fq_default_poly_rem(power, x, polynomial, field);
  slong roots = 0;
  uint32_t steps = s->coefficient_bits == 0 ? 1 : s->coefficient_bits;
  for (uint32_t e = 1; e <= s->degree; e++) {
    /* To the power q, in steps: FLINT 2.9's powmod_fmpz_binexp crashes over a prime field. */
    for (uint32_t step = 0; step < steps; step++) {
      job_report(j, "factoring", j->length,
                 ((e - 1) * steps + step) / (s->degree * steps + FACTORS_GCD_SQUARINGS));
      fq_default_poly_powmod_ui_binexp(power, power, s->characteristic, polynomial, field);
    }
    if (weight_of_subfield(s, e) == 0) continue;
    fq_default_poly_sub(common, power, x, field);
    fq_default_poly_gcd(common, common, polynomial, field);
    roots += weight_of_subfield(s, e) * fq_default_poly_degree(common, field);
  }
  if (s->without_x) {
    fq_default_poly_gcd(common, x, polynomial, field);
    roots -= fq_default_poly_degree(common, field);
  }
  fq_default_poly_clear(common, field);
  fq_default_poly_clear(power, field);
  fq_default_poly_clear(x, field);
  return (uint64_t)roots / s->degree;
}

static void count_divisors(mpz_t count, const fq_default_poly_t polynomial, const job *j,
                           const fq_default_ctx_t field) {
  const iterhash_params *family = &j->family;
  setting s = setting_of(family);
  slong degree = fq_default_poly_degree(polynomial, field);
  if (degree < 0)
    exact_count_moduli(count, family);
  else
    mpz_set_ui(count, degree == 0 ? 0 : count_factors(j, polynomial, &s, field));
}

void factors_count_dividing(mpz_t colliding, mpz_t ignoring_init, const job *j) {
  const iterhash_params *family = &j->family;
  const exact_string *pair = j->query->strings;
  setting s = setting_of(family);
  bool init_open = family->open & ITERHASH_PARAM_INIT;
  fq_default_ctx_t field;
  fq_default_poly_t difference, init_factor;
  open_field(field, &s, family);
  fq_default_poly_init(difference, field);
  fq_default_poly_init(init_factor, field);
  set_difference(difference, pair, init_open ? 0 : family->init, true, &s, field);
  if (init_open) {
    set_difference(init_factor, pair, 1, false, &s, field);
    count_divisors(ignoring_init, init_factor, j, field);
    fq_default_poly_gcd(difference, difference, init_factor, field);
  }
  count_divisors(colliding, difference, j, field);
  fq_default_poly_clear(init_factor, field);
  fq_default_poly_clear(difference, field);
  fq_default_ctx_clear(field);
}
