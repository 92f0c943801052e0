#include "fuzz/cases/steer/large_powers.h"

#include <math.h>
#include <string.h>

#include "fuzz/cases/steer/boundary.h"
#include "fuzz/support/memory.h"

enum { KEPT_ANSWERS = 1 << 10, SMALL = 12, WIDE_TRIES = 1 << 11 };

typedef struct answer {
  uint64_t question[2];
  uint64_t key[2];
} answer;

/* Its question is another's if it has yet to be answered. */
static answer *place_of(uint64_t first, uint64_t second) {
  static answer kept[KEPT_ANSWERS];
  return &kept[draw_word(&(iterhash_rng){first + draw_word(&(iterhash_rng){second})}) %
               KEPT_ANSWERS];
}

static bool answers(answer *place, uint64_t first, uint64_t second) {
  bool known = place->question[0] == first && place->question[1] == second;
  place->question[0] = first;
  place->question[1] = second;
  return known;
}

typedef struct search {
  const ring *in;
  size_t count;
  uint64_t best;
  double shortfall; /* of the best one's powers from the modulus, in moduli */
} search;

/* With `patience` 1, it gives up on a multiplier that falls one modulus behind the best one's pace.
 * That loses some good ones, and makes a try cost a few products. */
static void consider(search *state, uint64_t multiplier, double patience) {
  const double scale = 1 / (double)state->in->max, pace = state->shortfall / (double)state->count;
  double shortfall = 0;
  uint64_t power = 1;
  for (size_t i = 1; i <= state->count; i++) {
    power = ring_mul(state->in, power, multiplier);
    shortfall += (double)(state->in->max - power) * scale;
    if (shortfall >= state->shortfall || shortfall > pace * (double)i + patience) return;
  }
  state->best = multiplier;
  state->shortfall = shortfall;
}

/* Where q^i divides m - 1, the inverse of q^i is m - (m - 1)/q^i. So small fractions have large
 * powers modulo the primes that are chosen for transforms. */
static void consider_fractions(search *state) {
  const ring *in = state->in;
  for (uint64_t below = 1; below <= SMALL; below++) {
    uint64_t inverse = ring_inverse(in, ring_reduce(in, below));
    for (uint64_t above = 1; above <= SMALL; above++) {
      uint64_t fraction = ring_mul(in, inverse, above);
      consider(state, fraction, INFINITY);
      consider(state, ring_sub(in, 0, fraction), INFINITY);
    }
  }
}

/* With u the square root of k m, rounded down, -u is short of m by u, and its square by under 2u.
 * So the first two powers are large for any k well below m, and the search is left with the others.
 */
static uint64_t with_large_square(const ring *in, uint64_t k) {
  double_word square = (double_word)k * (in->max + 1);
  uint64_t root = (uint64_t)sqrtl((long double)square);
  return ring_sub(in, 0, ring_reduce(in, root - ((double_word)root * root > square)));
}

uint64_t multiplier_with_large_powers(const ring *in, size_t count, uint32_t effort) {
  answer *place = place_of(in->max, count << 8 | effort);
  if (answers(place, in->max, count << 8 | effort)) return place->key[0];
  search state = {in, count, in->max, (double)count};
  consider_fractions(&state);
  iterhash_rng rng = {count};
  for (uint64_t tries = UINT64_C(1) << effort; tries != 0; tries--)
    consider(&state,
             with_large_square(
                 in, 1 + draw_up_to(&rng, larger(in->max >> 8, smaller(in->max - 1, 1 << 12)))),
             1);
  return place->key[0] = state.best;
}

static double limb_total(const algebra *step, large_limbs wanted) {
  const wide_field *in = step->wide->field;
  const uint32_t bits = 128 + bit_length(in->max.words[2]);
  wide power = wide_power(in, step->wide_multiplier, wide_of(wanted.first));
  double total = 0;
  for (uint32_t exponent = wanted.first; exponent <= wanted.last; exponent++) {
    for (uint32_t first = 0; first < bits; first += wanted.radix) {
      uint32_t size = (uint32_t)smaller(wanted.radix, bits - first);
      total += (double)wide_bits(power, first, size) / (double)low_mask(size);
    }
    power = in->multiply(power, step->wide_multiplier);
  }
  return total;
}

/* Clamping leaves too few keys to solve for a power, so this is a search, among keys that are
 * mostly ones. */
void set_key_with_large_limbs(iterhash_params *params, large_limbs wanted) {
  uint64_t shape = (uint64_t)wanted.radix << 48 | (uint64_t)wanted.first << 40 |
                   (uint64_t)wanted.last << 32 | wanted.variant;
  answer *place = place_of(params->family, ~shape);
  bool known = answers(place, params->family, ~shape);
  iterhash_rng rng = {shape};
  double best = -1;
  for (uint32_t tries = 0; !known && tries < WIDE_TRIES; tries++) {
    for (size_t i = 0; i < 2; i++) {
      params->table[i] = 0;
      for (int32_t draws = 0; draws < 3; draws++) params->table[i] |= draw_word(&rng);
    }
    algebra step = algebra_of(params);
    double total = limb_total(&step, wanted);
    if (total > best) memcpy(place->key, params->table, sizeof place->key);
    best = fmax(best, total);
  }
  memcpy(params->table, place->key, sizeof place->key);
}
