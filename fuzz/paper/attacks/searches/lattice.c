/* Where the hash is a weighted sum of characters modulo a number, the differences between
 * colliding strings form a lattice, and its short vectors are those that letters can spell. */
#include "fuzz/models/solve/lattice.h"

#include "fuzz/models/step.h"
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/collision/follow.h"
#include "fuzz/paper/attacks/searches/guess.h"

enum {
  MAX_LETTERS_SPACED = 128, /* that are looked at for an even spacing */
  MAX_SOLVED = 48,          /* characters that one solution fills in, in a wide block */
  HEADS_PER_STRING = 32     /* a wide block's length is given up if fewer heads have a solution */
};

/* The letters first, first + step, ..., first + last * step. */
typedef struct progression {
  uint64_t first, step, last;
} progression;

static bool applies(algebra step, iterhash_error *why) {
  if (step.form != STEP_MULTIPLY_ADD || looks_up_characters(step.params))
    return FAILURE(
        why, "it is for power-of-two and karp-rabin, and for cwpoly and multilinear over primes");
  return key_has(step.params, ~(uint32_t)(ITERHASH_PARAM_INIT | ITERHASH_PARAM_ZETA), why);
}

static progression longest_progression(const attack_job *job) {
  const letter_set *letters = job->letters;
  if (letters->listed.count == 0) return (progression){.step = 1, .last = letters->last};
  const uint64_t *sorted = letters->sorted.chars;
  progression best = {.first = sorted[0], .step = 1};
  size_t count = smaller(letters->sorted.count, MAX_LETTERS_SPACED);
  for (size_t i = 0; i < count; i++) {
    /* Signed values are evenly spaced only on one side of the sign bit. */
    uint64_t sign = sign_bit(job->params),
             end = sorted[i] < sign ? sign - 1 : job->params->max_char;
    for (size_t j = i + 1; j < count && sorted[j] <= end; j++) {
      progression tried = {.first = sorted[i], .step = sorted[j] - sorted[i], .last = 1};
      for (uint64_t at = sorted[j];
           end - at >= tried.step && letters_contain(letters, at + tried.step); at += tried.step)
        tried.last++;
      if (tried.last > best.last) best = tried;
    }
  }
  return best;
}

static void find_weights(const block_order *order, size_t length, uint64_t *weights) {
  stepper steps;
  stepper_start(&steps, order->job->step);
  list_weights(&steps, order->start.count, length, weights);
}

/* Whether letters can spell `scale` times the vector one + sign * other. */
static bool try_vector(const block_order *order, const int64_t *one, const int64_t *other,
                       int64_t sign, size_t length, uint64_t scale, block *made) {
  const ring *in = &order->job->step.ring;
  uint64_t differences[LATTICE_MAX_UNKNOWNS];
  uint64_t any = 0, pair[2];
  for (size_t i = 0; i < length; i++) {
    __extension__ __int128 entry = one[i] + (__int128)sign * other[i];
    uint64_t size = ring_mul(in, (uint64_t)(entry < 0 ? -entry : entry), scale);
    any |= differences[i] = entry < 0 ? ring_sub(in, 0, size) : size;
    if (!letters_apart(order->job->letters, &order->job->step, differences[i], pair)) return false;
  }
  return any != 0 && block_of_differences(order, differences, length, made, NULL);
}

/* Tries the basis, and then sums and differences of two of its vectors. A multiple of a solution
 * is one too, which suits letters that are spaced out. */
static bool find_pair(const block_order *order, const lattice *reduced, size_t length,
                      block *made) {
  const progression *even = order->context;
  uint64_t scales[] = {1, even->step};
  for (size_t apart = 0; apart < length; apart++) {
    for (size_t i = 0; i + apart < length; i++) {
      const int64_t *one = lattice_short_vector(reduced, i),
                    *other = lattice_short_vector(reduced, i + apart);
      for (size_t scale = 0; scale <= (even->step != 1); scale++)
        for (int64_t sign = apart == 0 ? 0 : -1; sign <= 1; sign += 2)
          if (try_vector(order, one, other, sign, length, scales[scale], made)) return true;
    }
  }
  return false;
}

/* The unknowns go to the reduction in a random order. In their own, one length's lattice would
 * start as the last one's did, and reduce to much the same vectors. */
static bool try_length(const block_order *order, size_t length, block *made) {
  uint64_t weights[LATTICE_MAX_UNKNOWNS], shuffled[LATTICE_MAX_UNKNOWNS];
  size_t positions[LATTICE_MAX_UNKNOWNS] = {0};
  iterhash_rng rng = {length};
  for (size_t i = 1; i < length; i++) {
    size_t other = iterhash_rng_up_to(&rng, i);
    positions[i] = positions[other];
    positions[other] = i;
  }
  find_weights(order, length, weights);
  for (size_t i = 0; i < length; i++) shuffled[i] = weights[positions[i]];
  lattice *reduced = lattice_new(shuffled, length, iterhash_params_max_value(order->job->params));
  if (reduced == NULL) return false;
  bool found = find_pair(order, reduced, length, made);
  lattice_free(reduced);
  for (size_t side = 0; found && side < 2; side++) {
    uint64_t *chars = block_alternative(made, side);
    memcpy(shuffled, chars, length * sizeof *chars);
    for (size_t i = 0; i < length; i++) chars[positions[i]] = shuffled[i];
  }
  return found;
}

/* Every length is tried: with two letters, few reduced bases have a vector that fits. */
static bool make_pair(const block_order *order, block *made, iterhash_error *why) {
  size_t longest = smaller(order->max_length, LATTICE_MAX_UNKNOWNS);
  for (size_t length = 2; length <= longest; length++)
    if (try_length(order, length, made)) return true;
  return FAILURE(why, "no short vector of up to %zu characters fits these letters", longest);
}

/* Counts through heads of `head` letters, and solves for `solved` more that bring each to one sum.
 */
static bool fill_wide(const block_order *order, size_t head, size_t solved, block *made) {
  const progression *even = order->context;
  const ring *in = &order->job->step.ring;
  uint64_t weights[LATTICE_MAX_UNKNOWNS] = {0};
  find_weights(order, head + solved, weights);
  lattice *reduced = lattice_new(weights + head, solved, in->max);
  if (reduced == NULL) return false;
  block_reset(made, head + solved, order->width);
  letter_set digits = {.last = even->last};
  uint64_t heads = capped_power(even->last, head);
  size_t found = 0;
  for (uint64_t i = 0; i < smaller(heads, HEADS_PER_STRING * (found + 8)) && found < order->width;
       i++) {
    uint64_t *chars = block_alternative(made, found), sum = 0;
    letters_spell_number(&digits, i, chars, head);
    for (size_t j = 0; j < head; j++) sum = ring_add(in, sum, ring_mul(in, chars[j], weights[j]));
    found += lattice_solve(reduced, ring_sub(in, 0, sum), 0, even->last, chars + head);
  }
  lattice_free(reduced);
  for (size_t i = 0; i < made->chars.count; i++)
    made->chars.chars[i] = even->first + made->chars.chars[i] * even->step;
  return found == order->width;
}

static bool make(const block_order *order, block *made, iterhash_error *why) {
  if (order->width == 2) return make_pair(order, made, why);
  const progression *even = order->context;
  /* With two letters, a solution is a subset sum, which reduction alone does not find. */
  if (even->last < 2) return FAILURE(why, "it needs three evenly spaced letters");
  size_t solved = digits_of(iterhash_params_max_value(order->job->params), even->last);
  size_t shortest_head = digits_of(order->width - 1, even->last);
  if (!block_fits(order, shortest_head + solved, why)) return false;
  size_t longest = smaller(order->max_length - shortest_head, MAX_SOLVED);
  for (; solved <= longest; solved++) {
    size_t head =
        smaller(digits_of(HEADS_PER_STRING * order->width, even->last), order->max_length - solved);
    if (fill_wide(order, head, solved, made)) return true;
  }
  return FAILURE(why, "too few solutions fit these letters");
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  progression even = longest_progression(job);
  block_maker maker = {.make = make, .context = &even, .repeats = family_is_iterated(job->params)};
  return chain_blocks(job, &maker, &result->strings, why) &&
         EXPLAINED(result,
                   "Under this key the hash is a weighted sum of the characters. The "
                   "differences that add up to 0 form a lattice, and reduction (LLL) found ones "
                   "that are small enough for the letters.");
}

const attack lattice_attack = {
    .name = "lattice",
    .summary = "a known key, cwpoly over a prime or power-of-two: lattice reduction",
    .applies = applies,
    .build = build,
};
