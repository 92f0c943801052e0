/* Collisions for every key that come from arithmetic modulo 2^L. */
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"

/* Thue-Morse strings for the XOR families are tested on every value of this many low bits. */
enum { MAX_TESTED_BITS = 12, MAX_DOUBLINGS = 16 };

static bool multiplies(algebra step) {
  bool wraps = step.params->p == 0 && step.ring.reciprocal == 0 && !step.ascends &&
               !is_open(step.params, ITERHASH_PARAM_T);
  return (step.form == STEP_MULTIPLY_ADD && wraps) || is_xor_multiply(step);
}

static bool multiplies_by_odd(algebra step, iterhash_error *why) {
  if (!multiplies(step) || looks_up_characters(step.params))
    return FAILURE(why, "it is for power-of-two, bernstein, fnv1 and fnv1a");
  return step.permutes || FAILURE(why, "it needs an odd multiplier");
}

/* A polynomial modulo 2^L whose open base may be odd or even. */
static bool has_any_base(algebra step) {
  return step.form == STEP_MULTIPLY_ADD && step.params->p == 0 && step.ring.reciprocal == 0 &&
         is_open(step.params, ITERHASH_PARAM_T);
}

static bool thue_morse_applies(algebra step, iterhash_error *why) {
  return has_any_base(step) || multiplies_by_odd(step, why);
}

static bool binomial_applies(algebra step, iterhash_error *why) {
  if (!multiplies(step) || is_xor_multiply(step)) return FAILURE(why, "it is for power-of-two");
  return multiplies_by_odd(step, why);
}

static bool make_binomial(const block_order *order, block *made, iterhash_error *why) {
  const iterhash_params *params = order->job->params;
  uint64_t row[65] = {1};
  for (uint32_t power = 1; power <= params->bits; power++)
    for (uint32_t k = power; k > 0; k--) row[k] = (row[k] + row[k - 1]) & low_mask(params->bits);
  return block_of_differences(order, row, params->bits + 1, made, why);
}

static bool build_binomial(const attack_job *job, attack_result *result, iterhash_error *why) {
  block_maker maker = {.make = make_binomial, .pairs_only = true, .repeats = true};
  uint32_t bits = job->params->bits;
  return chain_blocks(job, &maker, &result->strings, why) &&
         EXPLAINED(result,
                   "The characters differ by the binomial coefficients C(%u,k), so the "
                   "hashes differ by (mul + 1)^%u. For an odd multiplier that is a multiple of "
                   "2^%u, whatever the initial value.",
                   bits, bits, bits);
}

const attack binomial_attack = {
    .name = "binomial",
    .summary = "power-of-two: binomial coefficients against zeros, for every odd multiplier",
    .applies = binomial_applies,
    .build = build_binomial,
};

static bool forgotten_applies(algebra step, iterhash_error *why) {
  const iterhash_params *params = step.params;
  if (multiplies(step))
    return !step.permutes ||
           FAILURE(why, "it needs an even multiplier%s",
                   is_open(params, ITERHASH_PARAM_MUL) ? ", and an open one is odd" : "");
  return step.form == STEP_COUNT ||
         (model_of(params)->modulus == ITERHASH_PARAM_T && !is_open(params, ITERHASH_PARAM_T) &&
          step.multiplier == 0) ||
         FAILURE(why, "it is for an even multiplier, cwpoly with t=0 and cyclic-counter");
}

/* How many more characters it takes until one is forgotten. */
static size_t memory_of(algebra step) {
  if (!multiplies(step)) return step.form != STEP_COUNT;
  uint32_t bits = step.params->bits,
           zeros = step.multiplier == 0 ? bits : (uint32_t)__builtin_ctzll(step.multiplier);
  /* Where the XOR comes first, the character itself is multiplied once more. */
  return (bits + zeros - 1) / zeros - (step.form == STEP_XOR_MULTIPLY);
}

static bool make_forgotten(const block_order *order, block *made, iterhash_error *why) {
  const letter_set *letters = order->job->letters;
  size_t varied = letters_needed(letters, order->width), kept = memory_of(order->job->step);
  if (!block_fits(order, varied + kept, why)) return false;
  block_reset(made, varied + kept, order->width);
  for (size_t i = 0; i < order->width; i++) {
    letters_spell_number(letters, i, block_alternative(made, i), varied);
    letters_spell_number(letters, 0, block_alternative(made, i) + varied, kept);
  }
  return true;
}

static bool build_forgotten(const attack_job *job, attack_result *result, iterhash_error *why) {
  block_maker maker = {.make = make_forgotten, .repeats = true};
  if (!chain_blocks(job, &maker, &result->strings, why)) return false;
  if (job->step.form == STEP_COUNT)
    return EXPLAINED(result, "The counter never looks at a character, so all strings of one "
                             "length collide.");
  if (!multiplies(job->step))
    return EXPLAINED(result, "With t = 0, the hash is the last character alone.");
  return EXPLAINED(result,
                   "Each step multiplies by an even number, which pushes what came before "
                   "out at the top. After %zu more characters, nothing is left of the first.",
                   memory_of(job->step));
}

const attack forgotten_attack = {
    .name = "forgotten",
    .summary = "an even multiplier forgets the first character",
    .applies = forgotten_applies,
    .build = build_forgotten,
};

/* The strings of 2^n letters differ by (b - a)(mul - 1)(mul^2 - 1)(mul^4 - 1)..., n factors. */
static uint32_t doublings_for(const attack_job *job, uint64_t multiplier) {
  const iterhash_params *params = job->params;
  uint64_t difference = letter_value(params, letter_at(job->letters, 1)) -
                        letter_value(params, letter_at(job->letters, 0));
  uint32_t doublings = 0;
  for (; (difference & low_mask(params->bits)) != 0; doublings++) {
    difference *= multiplier - 1;
    multiplier *= multiplier;
  }
  return doublings;
}

/* An XOR with either letter adds, to the state or its negation, an amount that depends on the
 * state's low bits alone. So states that agree in those bits give the same difference. */
static bool collides_from_any_state(const attack_job *job, uint32_t doublings, uint32_t low_bits) {
  xor_multiply step = xor_multiply_of(job->step);
  uint64_t values[2] = {letter_value(job->params, letter_at(job->letters, 0)),
                        letter_value(job->params, letter_at(job->letters, 1))};
  for (uint64_t start = 0; start <= low_mask(low_bits); start++) {
    uint64_t one = start, other = start;
    for (uint64_t i = 0; i < UINT64_C(1) << doublings; i++) {
      one = xor_multiply_step(step, one, values[__builtin_parityll(i)]);
      other = xor_multiply_step(step, other, values[1 - __builtin_parityll(i)]);
    }
    if (((one ^ other) & low_mask(job->params->bits)) != 0) return false;
  }
  return true;
}

static bool find_doublings(const block_order *order, uint32_t *doublings, iterhash_error *why) {
  const attack_job *job = order->job;
  if (!is_xor_multiply(job->step)) {
    /* No odd multiplier gathers factors of 2 more slowly than 3. */
    *doublings = doublings_for(job, 3);
    if (UINT64_C(1) << *doublings > order->max_length &&
        !is_open(job->params, ITERHASH_PARAM_MUL | ITERHASH_PARAM_T))
      *doublings = doublings_for(job, job->step.multiplier);
    return block_fits(order, UINT64_C(1) << *doublings, why);
  }
  uint32_t low_bits = bit_length(letter_at(job->letters, 0) | letter_at(job->letters, 1));
  if (low_bits > MAX_TESTED_BITS)
    return FAILURE(why, "it needs two letters below 2^%d", MAX_TESTED_BITS);
  for (*doublings = 1; *doublings <= MAX_DOUBLINGS; ++*doublings) {
    if (UINT64_C(1) << *doublings > order->max_length) break;
    if (collides_from_any_state(job, *doublings, low_bits)) return true;
  }
  return FAILURE(why, "it needs blocks of more than %zu characters", (size_t)1 << (*doublings - 1));
}

static bool make_thue_morse(const block_order *order, block *made, iterhash_error *why) {
  uint32_t doublings = 0;
  if (!find_doublings(order, &doublings, why)) return false;
  block_reset(made, (size_t)1 << doublings, 2);
  /* The second string is the next stretch of the same sequence. */
  for (size_t i = 0; i < made->chars.count; i++)
    made->chars.chars[i] = letter_at(order->job->letters, (uint64_t)__builtin_parityll(i));
  return true;
}

static bool build_thue_morse(const attack_job *job, attack_result *result, iterhash_error *why) {
  block_maker maker = {.make = make_thue_morse, .pairs_only = true, .repeats = true};
  if (!chain_blocks(job, &maker, &result->strings, why)) return false;
  size_t length = result->strings.blocks[0].length;
  const uint32_t bits = job->params->bits;
  if (has_any_base(job->step))
    return (attack_result_pad(result, job->request, job->step.ascends, bits,
                              letter_at(job->letters, 0)) ||
            FAILURE(why, "an even t needs %u characters more than there is room for", bits)) &&
           EXPLAINED(result,
                     "The Thue-Morse string of %zu letters meets its opposite. The hashes differ "
                     "by a multiple of (t - 1)(t^2 - 1)(t^4 - 1)..., "
                     "which 2^%u divides for every odd t. %u common characters add the factor "
                     "t^%u, which serves every even t.",
                     length, bits, bits, bits);
  if (is_xor_multiply(job->step))
    return EXPLAINED(result,
                     "The Thue-Morse string of %zu letters meets its opposite. Their "
                     "difference depends only on the low bits of the state before them, and is 0 "
                     "for every value of those bits.",
                     length);
  bool any = length == (size_t)1 << doublings_for(job, 3);
  return EXPLAINED(result,
                   "The Thue-Morse string of %zu letters meets its opposite. The hashes "
                   "differ by a multiple of (mul - 1)(mul^2 - 1)(mul^4 - 1)..., and for %s "
                   "multiplier these factors hold enough twos to make 2^%u.",
                   length, any ? "every odd" : "this", bits);
}

const attack thue_morse_attack = {
    .name = "thue-morse",
    .summary = "any two letters, for every odd multiplier and every initial value",
    .applies = thue_morse_applies,
    .build = build_thue_morse,
};

static bool make_top_bit(const block_order *order, block *made, iterhash_error *why) {
  uint64_t top = UINT64_C(1) << (order->job->params->bits - 1);
  return block_of_differences(order, (uint64_t[]){top, top}, 2, made, why);
}

static bool build_top_bit(const attack_job *job, attack_result *result, iterhash_error *why) {
  block_maker maker = {.make = make_top_bit, .pairs_only = true, .repeats = true};
  return chain_blocks(job, &maker, &result->strings, why) &&
         EXPLAINED(result, "An odd multiplier keeps a difference in the top bit where it is. One "
                           "character flips that bit, and the next flips it back.");
}

const attack top_bit_attack = {
    .name = "top-bit",
    .summary = "two characters as wide as the state flip its top bit and flip it back",
    .applies = multiplies_by_odd,
    .build = build_top_bit,
};
