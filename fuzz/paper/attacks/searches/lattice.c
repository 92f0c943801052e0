/* Where each hash is a weighted sum of characters modulo a number, the differences between
 * colliding strings form a lattice, and its short vectors are those that letters can spell. */
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/collision/follow.h"
#include "fuzz/paper/attacks/searches/effects.h"
#include "fuzz/paper/attacks/searches/guess.h"
#include "fuzz/support/memory.h"

enum {
  MAX_LETTERS_SPACED = 128, /* that are looked at for an even spacing */
  MAX_SOLVED = 48,          /* characters that one solution fills in, for one word of hash */
  HEADS_PER_STRING = 32,    /* a wide block's length is given up if fewer heads have a solution */
  EVERY_LENGTH_UP_TO =
      64, /* beyond it, a reduction for several sums takes a good part of a second */
  LONGEST_PLAIN_SUM = 1 << 12,
  HEADS_PER_LENGTH = 4
};

/* The letters first, first + step, ..., first + last * step. */
typedef struct progression {
  uint64_t first, step, last;
} progression;

typedef struct system_of_sums {
  progression even;
  size_t count;
  congruence rows[MAX_CONGRUENCES];
} system_of_sums;

static bool applies(algebra step, iterhash_error *why) {
  if (!is_sum_of_characters(step))
    return FAILURE(why, "it is for power-of-two, karp-rabin, fletcher and poly1305, and for cwpoly "
                        "and multilinear over primes");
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

/* The unknown i adds `step` to the character at positions[i] of the block, which is then put back.
 */
static congruences *reduce(const block_order *order, uint64_t *chars, size_t length,
                           const size_t *positions, size_t unknowns, uint64_t step) {
  system_of_sums *sums = order->context;
  wide before[MAX_CONGRUENCES], after[MAX_CONGRUENCES];
  sums_of_block(order, chars, length, before);
  for (size_t i = 0; i < unknowns; i++) {
    chars[positions[i]] += step;
    sums_of_block(order, chars, length, after);
    chars[positions[i]] -= step;
    for (size_t j = 0; j < sums->count; j++)
      sums->rows[j].weights[i] = sums_difference(&sums->rows[j], after[j], before[j]);
  }
  return congruences_new(sums->rows, sums->count, unknowns);
}

/* Whether letters can spell `scale` times the vector one + sign * other. */
static bool try_vector(const block_order *order, const int64_t *one, const int64_t *other,
                       int64_t sign, size_t length, uint64_t scale, block *made) {
  const ring *in = &order->job->step.ring;
  uint64_t differences[LATTICE_MAX_UNKNOWNS];
  uint64_t any = 0, pair[2];
  for (size_t i = 0; i < length; i++) {
    signed_double_word entry = one[i] + (signed_double_word)sign * other[i];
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
  const progression *even = &((const system_of_sums *)order->context)->even;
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
static bool try_length(const block_order *order, const block_order *spelling, size_t length,
                       block *made) {
  uint64_t shuffled[LATTICE_MAX_UNKNOWNS] = {0};
  size_t positions[LATTICE_MAX_UNKNOWNS] = {0};
  iterhash_rng rng = {length};
  for (size_t i = 1; i < length; i++) {
    size_t other = iterhash_rng_up_to(&rng, i);
    positions[i] = positions[other];
    positions[other] = i;
  }
  congruences *system = reduce(order, shuffled, length, positions, length, 1);
  bool found = system != NULL && find_pair(spelling, congruences_kernel(system), length, made);
  congruences_free(system);
  for (size_t side = 0; found && side < 2; side++) {
    uint64_t *chars = block_alternative(made, side);
    memcpy(shuffled, chars, length * sizeof *chars);
    for (size_t i = 0; i < length; i++) chars[positions[i]] = shuffled[i];
  }
  return found;
}

static bool is_one_word(const block_order *order) {
  return order->job->spec_count == 1 && order->job->step.form == STEP_MULTIPLY_ADD;
}

/* Every length is tried: with two letters, few reduced bases have a vector that fits. Under one
 * modulus letters may differ by a multiple of it more, and otherwise they differ as integers. */
static bool make_pair(const block_order *order, block *made, iterhash_error *why) {
  attack_job integers = *order->job;
  integers.step = algebra_of_words();
  block_order spelling = *order;
  if (!is_one_word(order)) spelling.job = &integers;
  size_t longest = smaller(order->max_length, LATTICE_MAX_UNKNOWNS);
  for (size_t length = 2; length <= longest;
       length += length < EVERY_LENGTH_UP_TO || is_one_word(order) ? 1 : 8)
    if (try_length(order, &spelling, length, made)) return true;
  return FAILURE(why, "no short vector of up to %zu characters fits these letters", longest);
}

/* A block under way, in which the last `solved` characters are the unknowns. */
typedef struct filling {
  congruences *system;
  size_t solved, found;
  wide wanted[MAX_CONGRUENCES];
} filling;

static bool start_filling(const block_order *order, size_t length, filling *work, block *made) {
  const progression *even = &((const system_of_sums *)order->context)->even;
  size_t positions[LATTICE_MAX_UNKNOWNS] = {0};
  for (size_t i = 0; i < work->solved; i++) positions[i] = length - work->solved + i;
  block_reset(made, length, 1);
  for (size_t i = 0; i < length; i++) made->chars.chars[i] = even->first;
  if (order_targets(order) != NULL) sums_of_targets(order, work->wanted);
  if (order_targets(order) == NULL) sums_of_block(order, made->chars.chars, length, work->wanted);
  if (work->system == NULL)
    work->system = reduce(order, made->chars.chars, length, positions, work->solved, even->step);
  work->found = 0;
  return work->system != NULL;
}

/* The block ends in an alternative whose head holds digits. Keeps it if the rest can be solved for.
 */
static void complete(const block_order *order, filling *work, block *made) {
  const system_of_sums *sums = order->context;
  const size_t head = made->length - work->solved;
  uint64_t *chars = block_alternative(made, work->found);
  wide missing[MAX_CONGRUENCES];
  for (size_t i = 0; i < made->length; i++)
    chars[i] = sums->even.first + (i < head ? chars[i] * sums->even.step : 0);
  sums_of_block(order, chars, made->length, missing);
  for (size_t j = 0; j < sums->count; j++)
    missing[j] = sums_difference(&sums->rows[j], work->wanted[j], missing[j]);
  if (!congruences_solve(work->system, missing, sums->even.last, chars + head)) return;
  for (size_t i = head; i < made->length; i++)
    chars[i] = sums->even.first + chars[i] * sums->even.step;
  if (++work->found < order->width) word_repeat(&made->chars, 0, made->length);
}

/* Counts through heads of `head` letters, and solves for `solved` more that bring each to one sum.
 */
static bool fill_wide(const block_order *order, size_t head, size_t solved, block *made) {
  const letter_set digits = {.last = ((const system_of_sums *)order->context)->even.last};
  filling work = {.solved = solved};
  uint64_t heads =
      start_filling(order, head + solved, &work, made) ? capped_power(digits.last, head) : 0;
  for (uint64_t i = 0;
       i < smaller(heads, HEADS_PER_STRING * (work.found + 8)) && work.found < order->width; i++) {
    letters_spell_number(&digits, i, block_alternative(made, work.found), head);
    complete(order, &work, made);
  }
  congruences_free(work.system);
  return work.found == order->width;
}

/* A sum without weights grows slowly, so only long strings of the right length reach most targets.
 * Their heads are random, and differ because they start with the number of the string. */
static bool fill_long(const block_order *order, block *made) {
  const letter_set digits = {.last = ((const system_of_sums *)order->context)->even.last};
  const size_t numbered = letters_needed(&digits, order->width);
  filling work = {.solved = MAX_SOLVED};
  iterhash_rng rng = {1};
  for (size_t length = MAX_SOLVED + numbered + 1;
       length <= smaller(order->max_length, LONGEST_PLAIN_SUM) && work.found < order->width;
       length++) {
    if (!start_filling(order, length, &work, made)) break;
    for (size_t i = 0;
         i < HEADS_PER_LENGTH + 8 * HEADS_PER_STRING * work.found && work.found < order->width;
         i++) {
      uint64_t *chars = block_alternative(made, work.found);
      letters_spell_number(&digits, work.found, chars, numbered);
      for (size_t j = numbered; j < length - MAX_SOLVED; j++)
        chars[j] = iterhash_rng_up_to(&rng, digits.last);
      complete(order, &work, made);
    }
    if (request_is_iterated(order->job->request)) continue;
    congruences_free(work.system);
    work.system = NULL;
    length += length / 16;
  }
  congruences_free(work.system);
  return work.found == order->width;
}

static bool has_plain_sum(const attack_job *job) {
  bool has = false;
  for (size_t i = 0; i < job->spec_count; i++) {
    const algebra step = algebra_of(&job->params[i]);
    has |= step.form == STEP_TWO_SUMS || (step.form == STEP_MULTIPLY_ADD && step.multiplier == 1 &&
                                          family_is_iterated(step.params));
  }
  return has;
}

static bool make(const block_order *order, block *made, iterhash_error *why) {
  system_of_sums *sums = order->context;
  sums->count = sums_start(order, sums->rows);
  const bool has_target = order_targets(order) != NULL;
  if (order->width == 2 && !has_target) return make_pair(order, made, why);
  const uint64_t last = sums->even.last;
  /* With two letters, a solution is a subset sum, which reduction alone does not find. */
  if (last < 2) return FAILURE(why, "it needs three evenly spaced letters");
  size_t solved = 0, shortest_head = digits_of(order->width - 1, last);
  for (size_t j = 0; j < sums->count; j++)
    solved +=
        digits_of(sums->rows[j].max.words[0], last) + digits_of(sums->rows[j].max.words[1], last);
  /* A target may be the hash of a short string. */
  if (has_target || !is_one_word(order)) solved = has_target ? 1 : solved / 2 + 1;
  if (!block_fits(order, shortest_head + solved, why)) return false;
  size_t longest =
      smaller(order->max_length - shortest_head, is_one_word(order) ? MAX_SOLVED : 2 * MAX_SOLVED);
  for (; solved <= longest; solved += solved < MAX_SOLVED ? 1 : 8) {
    size_t head =
        smaller(digits_of(HEADS_PER_STRING * order->width, last), order->max_length - solved);
    if (fill_wide(order, head, solved, made)) return true;
  }
  return (has_target && has_plain_sum(order->job) && fill_long(order, made)) ||
         FAILURE(why, "too few solutions fit these letters");
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  /* A character has one value under every spec only if it is negative under none. Below 2^63, a
   * difference modulo 2^64 is the true one. */
  attack_job positive = *job;
  letter_set letters = {0};
  uint64_t largest = INT64_MAX;
  for (size_t i = 0; i < job->spec_count; i++)
    largest = smaller(largest, sign_bit(&job->params[i]) - 1);
  if (!job_has_two_letters(job, why)) return false;
  if (job->spec_count != 1 || job->step.form != STEP_MULTIPLY_ADD) {
    if (!letters_up_to(job->letters, largest, &letters))
      return FAILURE(why, "it needs two letters that are not negative");
    positive.letters = &letters;
  }
  AUTO_FREE system_of_sums *sums = reallocate(NULL, 1, sizeof *sums);
  sums->even = longest_progression(&positive);
  block_maker maker = {.make = make, .context = sums, .repeats = request_is_iterated(job->request)};
  bool ok = chain_blocks(&positive, &maker, &result->strings, why);
  letters_release(&letters);
  return ok &&
         EXPLAINED(
             result,
             "%s The differences that add up to 0 form a lattice, and reduction (LLL) found %s",
             job->spec_count != 1
                 ? "Under these keys each hash is a weighted sum of the characters."
             : job->step.form == STEP_TWO_SUMS
                 ? "Each half of the hash is a weighted sum of the characters."
                 : "Under this key the hash is a weighted sum of the characters.",
             job->request->targets != NULL
                 ? "short ones, by which a solution was moved to within the letters."
                 : "ones that are small enough for the letters.");
}

const attack lattice_attack = {
    .name = "lattice",
    .summary = "a known key, cwpoly over a prime or power-of-two: lattice reduction; also "
               "karp-rabin and sums",
    .applies = applies,
    .build = build,
    .takes_goals = true,
    .takes_digests = true,
};
