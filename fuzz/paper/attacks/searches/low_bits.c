/* bernstein and FNV are linear but for the state's low bits, which are all that a character's XOR
 * looks at. Among strings that bring those bits back to where they were, hashes add up as in a
 * polynomial hash. So a collision can be put together from two halves: pairs of halves are found
 * that agree in a third of the other bits, and then two pairs whose differences cancel. That takes
 * the cube root of the number of states, where a birthday search takes the square root. */
#include <math.h>

#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/searches/guess.h"
#include "fuzz/paper/attacks/searches/number_map.h"

enum {
  MIN_BITS = 16,
  MAX_TAIL = 24,
  MAX_STALL = 4, /* letters that a tail may grow by without gain */
  MAX_HALF = 96,
  MAX_PARTNERS = 4,  /* of one half, so that a crowded class cannot supply all the pairs */
  MAX_ATTEMPTS = 4,  /* each with halves that are one letter longer */
  DRAWS_PER_HALF = 8 /* before a length is given up, as too few heads have a tail */
};

typedef struct half {
  uint64_t state;
  uint32_t seed;
  uint32_t previous; /* the number, from 1, of the last half before it in the same class */
} half;

typedef struct search {
  const letter_set *letters;
  xor_multiply step;
  xor_multiply back; /* undoes a step */
  uint64_t start, mask;
  uint32_t low_bits, list_bits;
  size_t head, tail; /* random letters, then those that steer the low bits home */
  /* By letters left and low bits: 1 more than a letter that leads home, or 0 if none does. */
  uint16_t way_home[MAX_TAIL + 1][256];
  half *halves;
  uint32_t (*pairs)[2];
  size_t pair_count;
} search;

static bool applies(algebra step, iterhash_error *why) {
  if (!is_xor_multiply(step)) return FAILURE(why, "it is for bernstein, fnv1 and fnv1a");
  if (!step.permutes) return FAILURE(why, "it needs an odd multiplier");
  return step.params->bits >= MIN_BITS || FAILURE(why, "it is for %d bits or more", MIN_BITS);
}

/* The tail grows until half of all values have a way home, or no more gain one. */
static void plan_tails(search *state) {
  uint64_t low = low_mask(state->low_bits);
  memset(state->way_home, 0, sizeof state->way_home);
  state->way_home[0][state->start & low] = 1;
  state->tail = 0;
  size_t most = 0;
  for (size_t left = 1; left <= smaller(MAX_TAIL, state->tail + MAX_STALL) && 2 * most <= low;
       left++) {
    size_t served = 0;
    for (uint64_t to = 0; to <= low; to++) {
      for (size_t i = 0; state->way_home[left - 1][to] != 0 && i <= state->letters->last; i++) {
        uint64_t letter = letter_at(state->letters, i);
        uint16_t *way = &state->way_home[left][xor_multiply_step(state->back, to, letter) & low];
        served += *way == 0;
        *way = (uint16_t)(letter + 1);
      }
    }
    if (served > most) state->tail = left;
    most = larger(most, served);
  }
}

/* False if the head that the seed gives has no way home. */
static bool spell(const search *state, uint32_t seed, uint64_t *chars, uint64_t *end) {
  iterhash_rng rng = {seed};
  uint64_t hash = state->start, fraction = 0;
  for (size_t i = 0; i < state->head + state->tail; i++) {
    if (i < state->head) {
      if (i % 6 == 0) fraction = iterhash_rng_next(&rng);
      double_word scaled = (double_word)fraction * (state->letters->last + 1);
      chars[i] = letter_at(state->letters, (uint64_t)(scaled >> 64));
      fraction = (uint64_t)scaled;
    } else {
      chars[i] = state->way_home[state->head + state->tail - i][hash & low_mask(state->low_bits)];
      if (chars[i]-- == 0) return false;
    }
    hash = xor_multiply_step(state->step, hash, chars[i]);
  }
  *end = hash & state->mask;
  return true;
}

/* Each alternative is the `count` halves that its row names. False if both come out the same. */
static bool assemble(const search *state, uint32_t chosen[2][2], size_t count, block *made) {
  size_t length = state->head + state->tail;
  uint64_t end = 0;
  block_reset(made, count * length, 2);
  for (size_t side = 0; side < 2; side++)
    for (size_t i = 0; i < count; i++)
      spell(state, state->halves[chosen[side][i]].seed, block_alternative(made, side) + i * length,
            &end);
  return memcmp(block_alternative(made, 0), block_alternative(made, 1), made->length * 8) != 0;
}

/* True if two halves happen to collide by themselves. */
static bool collect_pairs(search *state, block *made) {
  size_t size = (size_t)1 << state->list_bits;
  AUTO_FREE uint32_t *latest = allocate(size / 2, sizeof *latest);
  uint64_t chars[MAX_HALF];
  state->pair_count = 0;
  for (uint32_t seed = 0, count = 0; count < size && seed < DRAWS_PER_HALF * (count + 16); seed++) {
    half *added = &state->halves[count];
    if (!spell(state, seed, chars, &added->state)) continue;
    uint32_t *class = &latest[added->state >> state->low_bits & (size / 2 - 1)];
    added->seed = seed;
    added->previous = *class;
    uint32_t partner = *class;
    for (size_t i = 0; partner != 0 && i < MAX_PARTNERS && state->pair_count < size; i++) {
      if (state->halves[--partner].state != added->state) {
        memcpy(state->pairs[state->pair_count++], (uint32_t[]){count, partner},
               sizeof *state->pairs);
      } else if (assemble(state, (uint32_t[2][2]){{count}, {partner}}, 1, made)) {
        return true;
      }
      partner = state->halves[partner].previous;
    }
    *class = ++count;
  }
  return false;
}

/* Of a pair's weighted difference and its negation, the smaller; `negated` says which. */
static uint64_t difference_of(const search *state, size_t pair, uint64_t weight, bool *negated) {
  const uint32_t *halves = state->pairs[pair];
  uint64_t difference = (state->halves[halves[0]].state - state->halves[halves[1]].state) * weight;
  *negated = (-difference & state->mask) < (difference & state->mask);
  return (*negated ? -difference : difference) & state->mask;
}

static bool match_pairs(const search *state, block *made) {
  uint64_t weight = 1; /* what the second half multiplies a difference in the first by */
  for (size_t i = 0; i < state->head + state->tail; i++)
    weight *= state->step.before * state->step.after;
  number_map seconds = number_map_new(state->pair_count);
  bool first_negated = false, second_negated = false, found = false;
  for (size_t i = 0; i < state->pair_count; i++)
    number_map_at(&seconds, difference_of(state, i, 1, &second_negated))->value = (uint32_t)i + 1;
  for (size_t i = 0; i < state->pair_count && !found; i++) {
    size_t match = number_map_at(&seconds, difference_of(state, i, weight, &first_negated))->value;
    if (match-- == 0) continue;
    difference_of(state, match, 1, &second_negated);
    const uint32_t *first = state->pairs[i], *second = state->pairs[match];
    size_t crossed = first_negated == second_negated;
    found = assemble(state,
                     (uint32_t[2][2]){{first[0], second[crossed]}, {first[1], second[1 - crossed]}},
                     2, made);
  }
  free(seconds.entries);
  return found;
}

static bool make(const block_order *order, block *made, iterhash_error *why) {
  search *state = order->context;
  state->start = order->start.state;
  plan_tails(state);
  /* Among the differences of two halves, a whole list must agree in a list's worth of bits. */
  double bits_per_letter = log2(2 * (double)state->letters->last + 1);
  size_t shortest = (size_t)ceil(2 * state->list_bits / bits_per_letter);
  if (!block_fits(order, 2 * (shortest + state->tail), why)) return false;
  size_t size = (size_t)1 << state->list_bits;
  if (size > order->job->max_work)
    return FAILURE(why, "it needs an effort of %u", state->list_bits);
  state->halves = allocate(size, sizeof *state->halves);
  state->pairs = allocate(size, sizeof *state->pairs);
  size_t longest = smaller(shortest + MAX_ATTEMPTS - 1, order->max_length / 2 - state->tail);
  bool found = false;
  for (state->head = shortest; state->head <= longest && !found; state->head++)
    found = collect_pairs(state, made) || match_pairs(state, made);
  free(state->halves);
  free(state->pairs);
  return found || FAILURE(why, "no halves of up to %zu letters cancel", longest + state->tail);
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  letter_set letters;
  if (!low_byte_letters(job, &letters, why)) return false;
  search state = {.letters = &letters,
                  .step = xor_multiply_of(job->step),
                  .mask = iterhash_params_max_value(job->params)};
  for (size_t i = 0; i <= letters.last; i++)
    state.low_bits = (uint32_t)larger(state.low_bits, bit_length(letter_at(&letters, i)));
  state.back = (xor_multiply){ring_inverse(&job->step.ring, state.step.after),
                              ring_inverse(&job->step.ring, state.step.before)};
  state.list_bits = (job->params->bits - state.low_bits + 2) / 3 + 1;
  block_maker maker = {.make = make, .context = &state, .pairs_only = true, .repeats = true};
  bool ok = chain_blocks(job, &maker, &result->strings, why) &&
            EXPLAINED(result,
                      "A character's XOR sees only the low %u bits of the state, and all "
                      "else is linear. Among about 2^%u pieces that restore those bits, a search "
                      "found ones whose differences cancel.",
                      state.low_bits, state.list_bits) &&
            weigh_guess(job, result);
  letters_release(&letters);
  return ok;
}

const attack low_bits_attack = {
    .name = "low-bits",
    .summary = "bernstein and FNV: halves that restore the low bits, and whose differences cancel",
    .applies = applies,
    .build = build,
    .searches = true,
};
