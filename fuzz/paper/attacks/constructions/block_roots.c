#include "fuzz/paper/attacks/constructions/block_roots.h"

#include "fuzz/models/solve/roots.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/searches/effects.h"
#include "fuzz/support/memory.h"

enum {
  USUAL_BLOCKS = 16,
  MAX_ROOTS = 1 << 10,  /* multiplying out takes its square */
  MAX_PRIME_ROOTS = 40, /* beyond this, the coefficients exceed a block */
  MAX_PRIME_SUFFIX =
      64 * WIDE_BLOCK, /* it adds to the degree of polynomials whose roots are sought */
  MAX_SCALES = 1 << 22,
  CLAMPED_BITS = 106
};

typedef struct product {
  const attack_job *job;
  const wide_field *in;
  bool is_prime;
  attack_result *result;            /* its roots are multipliers other than 0, of two words each */
  wide coefficients[MAX_ROOTS + 1]; /* lowest first */
} product;

static wide multiplier_of(const iterhash_params *family, const uint64_t key[2]) {
  uint64_t table[4] = {key[0], key[1]};
  iterhash_params keyed = *family;
  keyed.table = table;
  keyed.open = 0;
  return algebra_of(&keyed).wide_multiplier;
}

static bool has_root(const word *roots, wide multiplier) {
  for (size_t i = 0; i < roots->count; i += 2)
    if (wide_equals(multiplier, (wide){{roots->chars[i], roots->chars[i + 1]}})) return true;
  return wide_equals(multiplier, wide_of(0));
}

/* Multiplies by x - root, unless that is a factor already. */
static void add_root(product *state, wide root) {
  word *roots = &state->result->roots;
  if (has_root(roots, root)) return;
  word_append(roots, root.words, 2);
  wide *coefficients = state->coefficients;
  coefficients[roots->count / 2] = wide_of(0);
  for (size_t i = roots->count / 2 + 1; i-- > 0;)
    coefficients[i] = state->in->subtract(i == 0 ? wide_of(0) : coefficients[i - 1],
                                          state->in->multiply(coefficients[i], root));
}

/* The known key and the request's, and then the keys 1, 2, 3, ... until there are `wanted`. */
static size_t multiply_out(product *state, size_t wanted) {
  const attack_job *job = state->job;
  const word *asked = &job->request->roots;
  state->result->roots.count = 0;
  state->coefficients[0] = wide_of(1);
  add_root(state, job->step.wide_multiplier);
  for (size_t i = 0; i < asked->count; i += 2)
    add_root(state, multiplier_of(job->params, asked->chars + i));
  for (uint64_t key[2] = {1}; state->result->roots.count / 2 < wanted; key[0]++)
    add_root(state, multiplier_of(job->params, key));
  return state->result->roots.count / 2;
}

/* Among integers, a byte may fall short by 256 and leave a carry to the next. */
static bool spell_difference(const product *state, wide difference, uint64_t *one,
                             uint64_t *other) {
  const algebra integers = algebra_of_words();
  const letter_set *letters = state->job->letters;
  const bool is_negative = difference.words[2] != 0;
  if (is_negative) difference = state->in->subtract(wide_of(0), difference);
  uint64_t bytes[WIDE_BLOCK], pair[2], carry = 0;
  state->job->step.wide->write(difference, bytes);
  for (size_t i = 0; i < WIDE_BLOCK && difference.words[2] == 0; i++) {
    const uint64_t digit = bytes[i] + carry;
    carry = !(state->is_prime ? letters_apart(letters, &integers, digit, pair)
                              : letters_xor_apart(letters, digit, pair));
    if (carry != 0 && !(state->is_prime && letters_apart(letters, &integers, digit - 256, pair)))
      return false;
    one[i] = pair[is_negative];
    other[i] = pair[!is_negative];
  }
  return difference.words[2] == 0 && carry == 0;
}

static bool spell(const product *state, size_t degree, wide scale, block *made) {
  for (size_t i = 0; i <= degree; i++) {
    const size_t at = (degree - i) * WIDE_BLOCK;
    if (!spell_difference(state, state->in->multiply(state->coefficients[i], scale),
                          block_alternative(made, 0) + at, block_alternative(made, 1) + at))
      return false;
  }
  return true;
}

/* A tag drops the state's top two bits, so states that are a multiple of 2^128 apart may collide
 * too. The odds are exact only if no valid key makes them so, which fails once in millions. */
static bool has_stray_key(const product *state, size_t degree, wide scale) {
  const size_t shift = 1 + (state->job->request->suffix.count + WIDE_BLOCK - 1) / WIDE_BLOCK,
               count = shift + degree + 1;
  AUTO_FREE wide *shifted = allocate(count, sizeof *shifted);
  AUTO_FREE wide *roots = allocate(count, sizeof *roots);
  for (size_t i = 0; i <= degree; i++)
    shifted[shift + i] = state->in->multiply(state->coefficients[i], scale);
  for (uint64_t apart = 2; apart < 8; apart++) {
    shifted[0] = wide_joined(apart / 2, 0);
    if (apart % 2 == 1) shifted[0] = state->in->subtract(wide_of(0), shifted[0]);
    for (size_t i = roots_modulo(state->in->max, shifted, count, roots); i-- > 0;)
      if (wide_equals(roots[i], multiplier_of(state->job->params, roots[i].words))) return true;
  }
  return false;
}

/* Half of all numbers modulo the prime are a difference of two blocks, so chosen roots take a
 * multiple of their product in which every coefficient is. */
static bool spell_a_multiple(const product *state, size_t degree, uint64_t scales, block *made) {
  block_reset(made, (degree + 1) * WIDE_BLOCK, 2);
  for (uint64_t scale = 1; scale <= scales; scale++)
    if (spell(state, degree, wide_of(scale), made) &&
        !(state->is_prime && state->job->params->open != 0 &&
          has_stray_key(state, degree, wide_of(scale))))
      return true;
  return false;
}

/* x^n - 1 has n roots if n divides 2^128 - 1, and any two letters spell it. */
static void spell_cycle(const product *state, size_t order, block *made) {
  block_reset(made, (order + 1) * WIDE_BLOCK, 2);
  for (size_t i = 0; i < made->chars.count; i++)
    made->chars.chars[i] = letter_at(state->job->letters, 0);
  block_alternative(made, 0)[0] = block_alternative(made, 1)[order * WIDE_BLOCK] =
      letter_at(state->job->letters, 1);
  state->result->roots.count = 0;
  state->result->gap = order;
}

static bool make(const block_order *order, block *made, iterhash_error *why) {
  product *state = order->context;
  const attack_job *job = state->job;
  const bool has_all_bytes = job->letters->last == UINT8_MAX;
  if (job->request->roots.count != 0 || job->params->open == 0) {
    const size_t degree = multiply_out(state, 0);
    return block_fits(order, (degree + 1) * WIDE_BLOCK, why) &&
           (spell_a_multiple(
                state, degree,
                state->is_prime && has_all_bytes ? smaller(MAX_SCALES, job->max_work) : 1, made) ||
            FAILURE(why, "the letters cannot spell the product of these factors; a spec for each "
                         "key serves any letters"));
  }
  if (!block_fits(order, WIDE_BLOCK, why)) return false;
  const size_t most =
      job_length_to_fill(job, order->max_length, (size_t)USUAL_BLOCKS * WIDE_BLOCK) / WIDE_BLOCK -
      1;
  size_t cycle = state->is_prime ? 0 : most;
  while (cycle != 0 && ~(double_word)0 % cycle != 0) cycle--;
  const size_t highest = smaller(most, state->is_prime ? MAX_PRIME_ROOTS
                                       : has_all_bytes ? MAX_ROOTS
                                                       : 0);
  for (size_t degree = highest + 1; degree-- > cycle + (cycle != 0);)
    if (spell_a_multiple(state, multiply_out(state, degree),
                         state->is_prime || degree == 0 ? UINT8_MAX : 1, made))
      return true;
  if (cycle != 0) spell_cycle(state, cycle, made);
  return cycle != 0 || FAILURE(why, "the letters cannot spell a product of factors");
}

static bool predicts(const attack_result *result, const iterhash_params *keyed) {
  const algebra step = algebra_of(keyed);
  return has_root(&result->roots, step.wide_multiplier) ||
         (result->gap != 0 &&
          wide_equals(wide_power(step.wide->field, step.wide_multiplier, wide_of(result->gap)),
                      wide_of(1)));
}

/* A key other than 0, where there is one. A binary field's multiplier is the key times a constant.
 */
static void set_key(const product *state, attack_result *result) {
  const attack_job *job = state->job;
  const wide_steps *steps = job->step.wide;
  uint64_t key[2] = {result->roots.count != 0, 0}, bytes[WIDE_BLOCK] = {1};
  if (job->request->roots.count != 0) memcpy(key, job->request->roots.chars, sizeof key);
  if (result->gap != 0) {
    const wide one = steps->read(bytes, WIDE_BLOCK);
    steps->write(
        state->in->multiply(one, state->in->invert(multiplier_of(job->params, (uint64_t[2]){1}))),
        bytes);
    for (size_t i = 0; i < WIDE_BLOCK; i++) key[i / 8] |= bytes[i] << i % 8 * 8;
  }
  attack_result_set_key(result, job, 0, key[0]);
  result->key.chars[1] = key[1];
}

static bool explain(const product *state, attack_result *result) {
  const size_t count = 1 + result->gap + result->roots.count / 2;
  if (state->job->params->open != 0) {
    mpq_set_ui(result->probability, count, 1);
    mpq_div_2exp(result->probability, result->probability, state->is_prime ? CLAMPED_BITS : 128);
    set_key(state, result);
    result->predicts = predicts;
  }
  return EXPLAINED(result,
                   "The hashes differ by a polynomial in %s, with a coefficient for each block of "
                   "16 bytes. The strings collide exactly when that is one of its roots, "
                   "of which there are %zu: %s.",
                   state->is_prime ? "r, the clamped first half of the key" : "the key", count,
                   result->gap != 0 ? "0, and the roots of unity whose order divides the distance "
                                      "between the two blocks that differ"
                   : state->job->request->roots.count != 0 || state->job->params->open == 0
                       ? "0, and those that were given"
                       : "the first ones, read as little-endian numbers from 0");
}

bool build_with_block_roots(const attack_job *job, attack_result *result, iterhash_error *why) {
  AUTO_FREE product *state = reallocate(NULL, 1, sizeof *state);
  state->job = job;
  state->in = job->step.wide->field;
  state->is_prime = is_sum_of_characters(job->step);
  state->result = result;
  const size_t most_roots = state->is_prime ? MAX_PRIME_ROOTS : MAX_ROOTS - 1;
  if (job->request->roots.count / 2 > most_roots)
    return FAILURE(why, "it takes at most %zu roots", most_roots);
  if (state->is_prime && job->request->suffix.count > MAX_PRIME_SUFFIX)
    return FAILURE(why, "it takes a suffix of at most %d bytes", MAX_PRIME_SUFFIX);
  const size_t padding = -job->request->prefix.count % WIDE_BLOCK;
  if (padding >= job->room) return FAILURE(why, "there is no room for a whole block");
  attack_job aligned = *job;
  aligned.room -= padding;
  word_repeat(&result->strings.prefix, letter_at(job->letters, 0), padding);
  return chain_blocks(&aligned, &(block_maker){make, state, .pairs_only = true, .repeats = true},
                      &result->strings, why) &&
         explain(state, result);
}
