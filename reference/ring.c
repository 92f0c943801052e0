#include "reference/ring.h"

#define BYTE_BITS ((mp_bitcnt_t)8)
#define ONES 0x0101010101010101u

/* The lowest bit of each of the 256 bytes that a product can fill. */
static mp_limb_t lowest_bit_limbs[] = {
    ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES,
    ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES, ONES};
static const mpz_t lowest_bits = MPZ_ROINIT_N(lowest_bit_limbs, 32);

static void spread(mpz_t polynomial, uint64_t word) {
  uint64_t limbs[8] = {0};
  size_t count = 0;
  for (; word != 0; word >>= 8) {
    uint64_t limb = 0;
    for (uint32_t bit = 0; bit < 8; bit++) limb |= (word >> bit & 1) << (BYTE_BITS * bit);
    limbs[count++] = limb;
  }
  mpz_import(polynomial, count, -1, sizeof limbs[0], 0, 0, limbs);
}

static void carryless_multiply(mpz_t product, const mpz_t a, const mpz_t b) {
  mpz_mul(product, a, b);
  mpz_and(product, product, lowest_bits);
}

/* By long division. */
static void find_reciprocal(ring *r) {
  NUMBER(rest);
  number_set_power_of_two(rest, BYTE_BITS * 2 * r->degree);
  while (mpz_sizeinbase(rest, 2) > BYTE_BITS * r->degree) {
    mp_bitcnt_t shift = mpz_sizeinbase(rest, 2) - 1 - BYTE_BITS * r->degree;
    mpz_setbit(r->reciprocal, shift);
    mpz_mul_2exp(r->scratch, r->modulus, shift);
    mpz_xor(rest, rest, r->scratch);
  }
}

/* Without carries, the quotient that the reciprocal gives is exact below degree 2L. */
static void reduce(ring *r, mpz_t element) {
  if (r->degree == 0) {
    mpz_mod(element, element, r->modulus);
    return;
  }
  mpz_tdiv_q_2exp(r->scratch, element, BYTE_BITS * r->degree);
  carryless_multiply(r->scratch, r->scratch, r->reciprocal);
  mpz_tdiv_q_2exp(r->scratch, r->scratch, BYTE_BITS * r->degree);
  carryless_multiply(r->scratch, r->scratch, r->modulus);
  mpz_xor(element, element, r->scratch);
}

static void open_ring(ring *r, uint32_t degree) {
  *r = (ring){.degree = degree};
  number_init(r->modulus);
  number_init(r->scratch);
  mpz_init(r->reciprocal);
}

void ring_open_binary(ring *r, uint32_t degree, wide low) {
  open_ring(r, degree);
  ring_set_wide(r, r->modulus, low);
  mpz_setbit(r->modulus, BYTE_BITS * degree);
  find_reciprocal(r);
}

void ring_open_field(ring *r, const iterhash_field_params *field) {
  if (field->p != 0) {
    open_ring(r, 0);
    number_set(r->modulus, field->p);
    return;
  }
  ring_open_binary(r, field->bits, wide_of(field->poly));
}

void ring_open_power_of_two(ring *r, uint32_t bits) {
  open_ring(r, 0);
  number_set_power_of_two(r->modulus, bits);
}

void ring_close(ring *r) {
  mpz_clears(r->modulus, r->reciprocal, r->scratch, NULL);
}

void ring_set(const ring *r, mpz_t element, uint64_t word) {
  if (r->degree == 0)
    number_set(element, word);
  else
    spread(element, number_input(word));
}

uint64_t ring_get(ring *r, mpz_t element) {
  if (r->degree != 0) return ring_get_wide(r, element).words[0];
  reduce(r, element);
  return number_get(element);
}

void ring_set_wide(ring *r, mpz_t element, wide coefficients) {
  ring_set(r, element, coefficients.words[1]);
  mpz_mul_2exp(element, element, BYTE_BITS * 64);
  ring_set(r, r->scratch, coefficients.words[0]);
  mpz_ior(element, element, r->scratch);
}

wide ring_get_wide(ring *r, mpz_t element) {
  reduce(r, element);
  wide coefficients = {0};
  for (uint32_t i = 0; i < r->degree; i++)
    coefficients.words[i / 64] |= (uint64_t)mpz_tstbit(element, BYTE_BITS * i) << i % 64;
  return coefficients;
}

void ring_add(const ring *r, mpz_t sum, const mpz_t a, const mpz_t b) {
  (r->degree == 0 ? mpz_add : mpz_xor)(sum, a, b);
}

void ring_subtract(const ring *r, mpz_t difference, const mpz_t a, const mpz_t b) {
  (r->degree == 0 ? mpz_sub : mpz_xor)(difference, a, b);
}

void ring_add_product(ring *r, mpz_t sum, const mpz_t a, const mpz_t b) {
  (r->degree == 0 ? mpz_mul : carryless_multiply)(r->scratch, a, b);
  ring_add(r, sum, sum, r->scratch);
}

void ring_multiply(ring *r, mpz_t product, const mpz_t a, const mpz_t b) {
  (r->degree == 0 ? mpz_mul : carryless_multiply)(product, a, b);
  reduce(r, product);
}

void ring_power(ring *r, mpz_t power, const mpz_t base, uint64_t exponent) {
  if (r->degree == 0) {
    mpz_powm_ui(power, base, number_input(exponent), r->modulus);
    return;
  }
  NUMBER(square);
  mpz_set(square, base);
  mpz_set_ui(power, 1);
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 == 1) ring_multiply(r, power, power, square);
    ring_multiply(r, square, square, square);
  }
}

void ring_invert(ring *r, mpz_t inverse, const mpz_t element) {
  if (r->degree == 0) {
    mpz_invert(inverse, element, r->modulus);
    return;
  }
  uint64_t group_order = UINT64_MAX >> (64 - r->degree);
  ring_power(r, inverse, element, group_order - 1);
}
