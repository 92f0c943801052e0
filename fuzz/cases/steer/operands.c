#include "fuzz/cases/steer/operands.h"

#include <flint/ulong_extras.h>

#include "fuzz/cases/steer/boundary.h"
#include "fuzz/models/ring.h"

enum {
  TRIES = 8,
  ODDS_INNER_PRODUCT = 3, /* aim at a word of the double-width product, and not at the result */
  ODDS_MONTGOMERY = 4 /* aim at the result times a power of two, as Montgomery's form holds it */
};

static bool square_root(const ring *in, uint64_t square, uint64_t *root) {
  *root = in->binary ? ring_pow(in, square, in->max / 2 + 1) : n_sqrtmod(square, in->max + 1);
  return ring_mul(in, *root, *root) == square;
}

bool steer_result(field_case *steered, uint64_t target) {
  const ring field = ring_of_field(&steered->field), *in = &field;
  switch (steered->op) {
  case ITERHASH_OP_ADD:
    steered->b = ring_sub(in, target, steered->a);
    return true;
  case ITERHASH_OP_SUB:
    steered->b = ring_sub(in, steered->a, target);
    return true;
  case ITERHASH_OP_NEG:
    steered->a = ring_sub(in, 0, target);
    return true;
  case ITERHASH_OP_MUL:
    steered->b = ring_mul(in, target, ring_inverse(in, steered->a));
    return steered->a != 0;
  case ITERHASH_OP_SQR:
    return square_root(in, target, &steered->a);
  case ITERHASH_OP_INV:
    steered->a = ring_inverse(in, target);
    return target != 0;
  case ITERHASH_OP_DIV:
    steered->a = ring_mul(in, target, steered->b);
    return steered->b != 0;
  case ITERHASH_OP_MULX:
    steered->a = ring_mul(in, target, ring_inverse(in, ring_times_x(in, 1)));
    return in->poly != 0;
  case ITERHASH_OP_POW: {
    /* The root of that degree, where the exponent is invertible modulo the group's order. */
    ulong degree = 0;
    if (in->max <= 1 || n_gcdinv(&degree, steered->b % in->max, in->max) != 1) return false;
    steered->a = ring_pow(in, target, degree);
    return true;
  }
  default:
    return false;
  }
}

/* The b whose product with the odd `a` has the low word `low`, with or without carries. Bit i of b
 * changes bit i of the product and none below, so the bits are settled from the lowest up. */
static uint64_t factor_for_low_word(uint64_t a, uint64_t low, bool carryless) {
  uint64_t b = 0;
  for (uint32_t bit = 0; bit < 64; bit++) {
    if ((low >> bit & 1) == 0) continue;
    b |= UINT64_C(1) << bit;
    low = carryless ? low ^ a << bit : low - (a << bit);
  }
  return b;
}

/* The b whose carry-less product with `a` starts as `high` times x^bits does: the quotient of a
 * long division. */
static uint64_t carryless_factor_for_high_word(uint64_t a, uint64_t high, uint32_t bits) {
  double_word rest = (double_word)high << bits;
  uint64_t b = 0;
  for (uint32_t bit = bits, degree = bit_length(a) - 1; bit-- > 0;) {
    if ((rest >> (bit + degree) & 1) == 0) continue;
    b |= UINT64_C(1) << bit;
    rest ^= (double_word)a << bit;
  }
  return b;
}

/* With 32-bit limbs, the b for which the cross terms and the carry from below sum to 2^64 or to
 * another boundary. Only its high limb changes. */
static double_word factor_for_cross_terms(uint64_t a, uint64_t b, iterhash_rng *rng) {
  uint64_t a_low = a & UINT32_MAX, b_low = b & UINT32_MAX;
  uint64_t others = (a >> 32) * b_low + (coin_flip(rng) ? a_low * b_low >> 32 : 0);
  uint64_t missing = boundary_value(rng, UINT64_MAX) - others;
  uint64_t b_high = coin_flip(rng) ? missing / a_low + draw_up_to(rng, 1)
                                   : factor_for_low_word(a, missing, false) & UINT32_MAX;
  return (double_word)b_high << 32 | b_low;
}

/* For an odd `a`. The result may be out of range. */
static double_word factor_for_product(const field_case *steered, uint64_t a, iterhash_rng *rng) {
  const ring in = ring_of_field(&steered->field);
  uint32_t kind = (uint32_t)draw_up_to(rng, 3), bits = steered->field.bits;
  uint32_t word = coin_flip(rng) ? bits : 32U << (bits > 32);
  if (kind == 0 || (in.binary && kind == 1))
    return factor_for_low_word(a, boundary_value(rng, low_mask(word)), in.binary) & low_mask(word);
  if (in.binary) return carryless_factor_for_high_word(a, boundary_value(rng, in.max >> 1), bits);
  if (kind == 1) return factor_for_cross_terms(a, steered->b, rng);
  /* Just below or above a boundary in the high word, or in the quotient by p. */
  double_word unit = kind == 2 ? (double_word)1 << word : steered->field.p;
  uint64_t multiple = boundary_value(rng, (uint64_t)((double_word)a * in.max / unit));
  return multiple * unit / a + draw_up_to(rng, 1);
}

static uint64_t root_near(double_word square) {
  uint64_t root = 0;
  for (uint64_t bit = UINT64_C(1) << 63; bit != 0; bit >>= 1)
    if ((double_word)(root | bit) * (root | bit) <= square) root |= bit;
  return root;
}

static void steer_product(field_case *steered, iterhash_rng *rng) {
  const ring in = ring_of_field(&steered->field);
  uint64_t a = (steered->a | 1) > in.max ? in.max - 1 : steered->a | 1;
  for (uint32_t try = 0; try < TRIES; try++) {
    double_word b = factor_for_product(steered, a, rng);
    if (b > in.max) continue;
    bool squares = steered->op == ITERHASH_OP_SQR;
    steered->a = squares ? root_near(b * a) : a;
    if (!squares) steered->b = (uint64_t)b;
    return;
  }
}

void steer_operands(field_case *steered, iterhash_rng *rng) {
  const ring in = ring_of_field(&steered->field);
  bool multiplies = steered->op == ITERHASH_OP_MUL || steered->op == ITERHASH_OP_SQR;
  if (multiplies && one_in(rng, ODDS_INNER_PRODUCT)) {
    steer_product(steered, rng);
  } else {
    uint64_t target = boundary_value(rng, in.max);
    if (!in.binary && in.max > 1 && one_in(rng, ODDS_MONTGOMERY)) {
      uint64_t radix = ring_pow(&in, 2, steered->field.bits <= 32 && coin_flip(rng) ? 32 : 64);
      target = ring_mul(&in, target, coin_flip(rng) ? radix : ring_inverse(&in, radix));
    }
    steer_result(steered, target);
  }
  if (steered->op != ITERHASH_OP_MUL || coin_flip(rng)) return;
  uint64_t a = steered->a;
  steered->a = steered->b;
  steered->b = a;
}
