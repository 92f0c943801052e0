/* Strings whose difference is a product of chosen keys: they collide under those and no others. */
#include <inttypes.h>
#include <stdlib.h>

#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/constructions/block_roots.h"
#include "fuzz/paper/attacks/constructions/key_ring.h"
#include "fuzz/paper/attacks/constructions/shared_pair.h"
#include "fuzz/support/memory.h"
#include "reference/exact/exact.h"

enum {
  USUAL_LENGTH = 16,
  MAX_DEGREE = 1 << 14,          /* multiplying out takes its square */
  MAX_BLOCK_CHARS = 1 << 22,     /* of coefficients, in all alternatives */
  MAX_BITS_SCANNED = 16,         /* irreducibles over a large GF(2^k) are drawn, not scanned for */
  MAX_ROOTS_FOR_FEW_LETTERS = 64 /* beyond this, a product hardly ever fits a few letters */
};

typedef struct product {
  key_ring polynomials;
  uint64_t key_count; /* that the family draws from, or UINT64_MAX */
  word *keys;
  word coefficients;
  bool has_every_difference; /* between two of the letters */
} product;

/* The request's own roots, or the first keys: a known key, then 0, 1, 2, ... as in the paper. */
static bool choose_keys(const block_order *order, uint64_t room, iterhash_error *why) {
  product *state = order->context;
  const key_ring *polynomials = &state->polynomials;
  const collide_request *request = order->job->request;
  const iterhash_params *params = order->job->params;
  word *keys = state->keys;
  uint64_t wanted =
      request->roots.count != 0 ? request->roots.count : smaller(room, state->key_count);
  uint64_t limit = MAX_DEGREE / polynomials->degree;
  if (request->roots.count > limit)
    return FAILURE(why, "it multiplies out at most %" PRIu64 " factors", limit);
  if (wanted == 0 || wanted > room) return FAILURE(why, "there is too little room for the factors");
  keys->count = 0;
  word_append(keys, request->roots.chars, request->roots.count);
  if (keys->count == 0 && !is_open(params, polynomials->key_param))
    word_push(keys, algebra_of(params).multiplier);
  bool scans = polynomials->degree == 1 || polynomials->coefficient_bits == 1 ||
               params->bits <= MAX_BITS_SCANNED;
  iterhash_rng rng = {0};
  for (uint64_t next = 0; keys->count < smaller(wanted, limit); next++) {
    uint64_t key = scans ? next : iterhash_rng_next(&rng) & low_mask(params->bits);
    if (key_ring_has(polynomials, params, key) && !word_has(keys, key)) word_push(keys, key);
  }
  return true;
}

static bool has_every_value(const attack_job *job) {
  return job->letters->last == iterhash_params_max_value(job->params);
}

/* A range of letters that has the middle difference has them all. */
static bool has_every_difference(const attack_job *job) {
  const uint64_t max = iterhash_params_max_value(job->params);
  uint64_t pair[2], difference = job->letters->listed.count == 0 ? max / 2 + 1 : 1;
  const uint64_t last = job->letters->listed.count == 0 ? difference : max;
  while (difference <= last && letters_apart(job->letters, &job->step, difference, pair))
    difference++;
  return difference > last;
}

static bool multiply_out(const block_order *order, uint64_t room, iterhash_error *why) {
  product *state = order->context;
  if (!choose_keys(order, room, why)) return false;
  if (state->keys->count > MAX_ROOTS_FOR_FEW_LETTERS && !state->has_every_difference)
    return FAILURE(why, "so many factors need more letters");
  key_ring_product_of_keys(&state->polynomials, state->keys, &state->coefficients);
  return true;
}

/* With n and n - 1 characters, the initial value supplies the leading term, so that n characters
 * hold n factors: the strings must differ by init * (X^(n-1) - X^n) modulo the product. */
static bool make_uneven_pair(const block_order *order, size_t room, block *made,
                             iterhash_error *why) {
  product *state = order->context;
  const key_ring *polynomials = &state->polynomials;
  if (!multiply_out(order, room, why)) return false;
  size_t length = state->keys->count;
  uint64_t init = order->job->params->init;
  word chars = {0}, wanted = {0};
  word_repeat(&chars, 0, length + 1);
  chars.chars[0] = ring_sub(&order->job->step.ring, 0, init);
  chars.chars[1] = init;
  key_ring_unpack(polynomials, chars.chars, chars.count, &wanted);
  key_ring_reduce(polynomials, &state->coefficients, &wanted);
  key_ring_pack(polynomials, &wanted, chars.chars, length);
  uint64_t first = chars.chars[0];
  chars.chars[0] = 0;
  bool ok = (letters_contain(order->job->letters, first) ||
             FAILURE(why, "it needs the letter %" PRIu64, first)) &&
            block_of_differences(order, chars.chars, length, made, why);
  if (ok) {
    block_alternative(made, 1)[0] = first;
    made->skipped = 1;
  }
  word_release(&chars);
  word_release(&wanted);
  return ok;
}

/* 0, 1, 2, ... times the product, where those numbers are read as `digits` characters. */
static void spell_multiples(const block_order *order, size_t digits, block *made) {
  product *state = order->context;
  size_t length = state->keys->count + digits;
  block_reset(made, length,
              smaller(order->width, MAX_BLOCK_CHARS / (length * state->polynomials.degree)));
  letter_set values = {.last = order->job->letters->last};
  word factor = {0}, multiple = {0};
  for (size_t i = 1; i < block_width(made); i++) {
    uint64_t *chars = block_alternative(made, i);
    letters_spell_number(&values, i, chars, digits);
    key_ring_unpack(&state->polynomials, chars, digits, &factor);
    key_ring_multiply(&state->polynomials, &factor, &state->coefficients, &multiple);
    key_ring_pack(&state->polynomials, &multiple, chars, length);
  }
  word_release(&factor);
  word_release(&multiple);
}

static bool make_even_block(const block_order *order, size_t room, block *made,
                            iterhash_error *why) {
  product *state = order->context;
  bool wide = order->width > 2 && has_every_value(order->job);
  size_t digits = wide ? letters_needed(order->job->letters, order->width) : 1;
  if (!multiply_out(order, room - smaller(room, digits), why)) return false;
  if (wide) {
    spell_multiples(order, digits, made);
    return true;
  }
  word differences = {0};
  size_t length = state->keys->count + 1;
  key_ring_pack(&state->polynomials, &state->coefficients, word_extend(&differences, length),
                length);
  bool ok = block_of_differences(order, differences.chars, length, made, why);
  word_release(&differences);
  return ok;
}

/* Over GF(2), P(x^L) = P(x)^L when L is a power of two. So one coefficient to a character, which
 * any two letters can spell, gives the same factors. */
static bool make_two_letter_block(const block_order *order, block *made, iterhash_error *why) {
  product *state = order->context;
  uint32_t degree = state->polynomials.degree;
  size_t room = order->max_length;
  if (order->job->request->roots.count == 0)
    room = job_length_to_fill(order->job, room, USUAL_LENGTH * degree);
  if (!choose_keys(order, (room - smaller(room, bit_length(order->width - 1))) / degree, why))
    return false;
  key_ring_product_of_keys(&state->polynomials, state->keys, &state->coefficients);
  word bits = {0};
  for (size_t i = state->coefficients.count; i-- > 0;)
    word_push(&bits, state->coefficients.chars[i]);
  bool ok = block_of_multiples(order, &bits, made, why);
  word_release(&bits);
  return ok;
}

static bool can_be_uneven(const block_order *order, size_t room) {
  const product *state = order->context;
  const collide_request *request = order->job->request;
  uint64_t keys = request->roots.count != 0 ? request->roots.count : state->key_count;
  /* With room for one character, the shorter string is empty: few would want that unasked. */
  return request->count == 2 && request->prefix.count == 0 && keys >= room &&
         (room > 1 || request->named != NULL) && !is_open(request->params, ITERHASH_PARAM_INIT) &&
         request->params->init != 0;
}

static bool make(const block_order *order, block *made, iterhash_error *why) {
  const product *state = order->context;
  const key_ring *polynomials = &state->polynomials;
  size_t room = order->max_length;
  if (order->job->request->roots.count == 0)
    room = job_length_to_fill(order->job, room, USUAL_LENGTH);
  bool squares = polynomials->coefficient_bits == 1 && __builtin_popcount(polynomials->degree) == 1;
  if ((can_be_uneven(order, room) && make_uneven_pair(order, room, made, why)) ||
      make_even_block(order, room, made, why) ||
      (squares && polynomials->degree > 1 && make_two_letter_block(order, made, why)))
    return true;
  /* Fewer factors have smaller coefficients, which may fit the letters. All that less room would
   * have tried are tried, so that more never gives worse odds. */
  if (order->job->request->roots.count != 0 || state->has_every_difference) return false;
  for (size_t less = smaller(room - 1, MAX_ROOTS_FOR_FEW_LETTERS + 1); less >= 2; less--)
    if ((can_be_uneven(order, less) && make_uneven_pair(order, less, made, why)) ||
        make_even_block(order, less, made, why))
      return true;
  return false;
}

static bool check_roots(const attack_job *job, const key_ring *polynomials, iterhash_error *why) {
  const word *roots = &job->request->roots;
  const char *name = iterhash_param_name(polynomials->key_param);
  for (size_t i = 0; i < smaller(roots->count, MAX_DEGREE); i++) {
    if (!key_ring_has(polynomials, job->params, roots->chars[i]))
      return FAILURE(why, "the root %" PRIu64 " is no valid %s", roots->chars[i], name);
    if (word_has(&(word){.chars = roots->chars, .count = i}, roots->chars[i]))
      return FAILURE(why, "the root %" PRIu64 " is given twice", roots->chars[i]);
  }
  return roots->count == 0 || is_open(job->params, polynomials->key_param) ||
         word_has(roots, job->step.multiplier) ||
         FAILURE(why, "the spec's %s is not among the roots, so the strings would not collide",
                 name);
}

static bool predicts(const attack_result *result, const iterhash_params *keyed) {
  return word_has(&result->roots, algebra_of(keyed).multiplier);
}

static bool explain(const attack_job *job, const key_ring *polynomials, attack_result *result) {
  word *roots = &result->roots;
  /* A suffix multiplies the difference by a power of x. */
  if (job->request->suffix.count != 0 && polynomials->zero_is_key && !word_has(roots, 0))
    word_push(roots, 0);
  if (is_open(job->params, polynomials->key_param)) {
    mpz_set_ui(mpq_numref(result->probability), roots->count);
    exact_count_moduli(mpq_denref(result->probability), job->params);
    mpq_canonicalize(result->probability);
    attack_result_set_key(result, job, 0, roots->chars[0]);
    result->predicts = predicts;
  }
  text_builder listed;
  text_builder_open(&listed);
  bool in_t = polynomials->key_param == ITERHASH_PARAM_T;
  for (size_t i = 0; i < smaller(roots->count, USUAL_LENGTH); i++)
    fprintf(listed.stream, in_t ? "%s%" PRIu64 : "%s0x%" PRIx64, i ? ", " : "", roots->chars[i]);
  if (roots->count > USUAL_LENGTH) fputs(", ...", listed.stream);
  char *text = text_builder_take(&listed);
  result->explanation = text_format(
      in_t ? "The hashes differ by a polynomial in t. The strings collide exactly when t is one of "
             "its roots, of which there are %zu: %s."
           : "Read as polynomials, the strings differ by a product of irreducible polynomials. "
             "They collide exactly when poly is one of these, of which there are %zu: %s.",
      roots->count, text);
  free(text);
  return true;
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  if (job->step.form == STEP_WIDE) return build_with_block_roots(job, result, why);
  product state = {.keys = &result->roots, .has_every_difference = has_every_difference(job)};
  key_ring_init(&state.polynomials, job->params);
  NUMBER(keys);
  exact_count_moduli(keys, job->params);
  state.key_count = mpz_sizeinbase(keys, 2) > 64 ? UINT64_MAX : number_get(keys);
  block_maker maker = {.make = make, .context = &state, .repeats = true};
  /* A multiple of the product may have further roots, so it is only for letters that are binding.
   */
  const bool may_add_roots = job->request->roots.count != 0 &&
                             (job->request->letters != NULL || job->letters->listed.count == 0);
  bool ok = check_roots(job, &state.polynomials, why) &&
            (chain_blocks(job, &maker, &result->strings, why)
                 ? explain(job, &state.polynomials, result)
                 : may_add_roots && build_shared_pair(job, result, why));
  word_release(&state.coefficients);
  key_ring_release(&state.polynomials);
  return ok;
}

static bool tau_applies(algebra step, iterhash_error *why) {
  return model_of(step.params)->modulus == ITERHASH_PARAM_T || step.form == STEP_WIDE ||
         FAILURE(why, "it is for cwpoly, cwpoly-zeta, ghash, polyval and poly1305");
}

const attack tau_attack = {
    .name = "tau",
    .summary = "cwpoly: a difference with n roots, which reaches the bound n/p; also ghash, "
               "polyval and poly1305",
    .applies = tau_applies,
    .takes_digests = true,
    .build = build,
    .takes_roots = true,
};

static bool irreducibles_applies(algebra step, iterhash_error *why) {
  return model_of(step.params)->modulus == ITERHASH_PARAM_POLY ||
         FAILURE(why, "it is for division and shoup");
}

const attack irreducibles_attack = {
    .name = "irreducibles",
    .summary = "division and shoup: a difference that is a product of n irreducible polynomials",
    .applies = irreducibles_applies,
    .build = build,
    .takes_roots = true,
};
