/* In the tabulated families, two strings over the letters a and b differ by
 * q(x) * (table[a] + table[b]), where q has a 1 wherever the strings differ. */
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"

/* q = 1 + x^stride + x^(2 stride) + ..., a divisor of x^L + 1. */
typedef struct comb {
  uint32_t stride, teeth;
} comb;

static bool applies(algebra step, iterhash_error *why) {
  return (step.form == STEP_MATRIX_XOR && table_kind(step.params) == ITERHASH_TABLE_BY_CHARACTER) ||
         FAILURE(why, "it is for tabulated and shift-tabulated");
}

static uint32_t degree_of(comb divisor) {
  return divisor.stride * (divisor.teeth - 1);
}

/* Its degree is 0 if none fits. */
static comb longest_comb(uint32_t bits, size_t max_length) {
  comb best = {1, 1};
  for (comb tried = {.stride = 1}; tried.stride <= bits; tried.stride++) {
    for (tried.teeth = 2; degree_of(tried) < smaller(max_length, bits + 1); tried.teeth++) {
      uint32_t period = tried.teeth == 2 ? tried.stride : tried.stride * tried.teeth;
      if (bits % period == 0 && degree_of(tried) > degree_of(best)) best = tried;
    }
  }
  return best;
}

/* The context is the word that receives q, highest term first. */
static bool make(const block_order *order, block *made, iterhash_error *why) {
  const iterhash_params *params = order->job->params;
  word *bits = order->context;
  bits->count = 0;
  uint64_t low = order->job->step.ring.poly;
  bool rotates = low == 1;
  comb divisor = longest_comb(params->bits, order->max_length);
  if (rotates && is_open(params, ITERHASH_PARAM_TABLE) && degree_of(divisor) > 0) {
    for (uint32_t i = 0; i <= degree_of(divisor); i++) word_push(bits, i % divisor.stride == 0);
  } else {
    word_push(bits, 1);

    for (uint64_t term = low_mask(params->bits) / 2 + 1; term != 0; term /= 2)
      word_push(bits, (low & term) != 0);
  }
  return block_of_multiples(order, bits, made, why);
}

/* `roots` holds the two letters, and `gap` the coefficients of q. */
static bool predicts(const attack_result *result, const iterhash_params *keyed) {
  uint64_t difference = keyed->table[result->roots.chars[0]] ^ keyed->table[result->roots.chars[1]];
  ring rotations = algebra_of(keyed).ring;
  return ring_mul(&rotations, difference, result->gap) == 0;
}

static bool explain_divisor(const attack_job *job, const word *bits, attack_result *result) {
  uint64_t a = letter_at(job->letters, 0), b = letter_at(job->letters, 1);
  size_t degree = bits->count - 1;
  for (size_t i = 0; i <= degree; i++) result->gap = result->gap << 1 | bits->chars[i];
  word_append(&result->roots, (uint64_t[]){a, b}, 2);
  result->predicts = predicts;
  mpq_div_2exp(result->probability, result->probability, job->params->bits - degree);
  attack_result_set_key(result, job, b, iterhash_get_params(job->stand_in)->table[a]);
  return EXPLAINED(result,
                   "The places where the strings differ spell a divisor of x^%u + 1 of "
                   "degree %zu. It annuls 2^%zu of the differences that two table entries can "
                   "have. A certain collision takes %u characters.",
                   job->params->bits, degree, degree, job->params->bits + 1);
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  word bits = {0};
  block_maker maker = {.make = make, .context = &bits, .repeats = true};
  bool ok = chain_blocks(job, &maker, &result->strings, why);
  if (ok && bits.count <= job->params->bits) {
    ok = explain_divisor(job, &bits, result);
  } else if (ok) {
    ok = EXPLAINED(result,
                   "Each step multiplies the state by x, modulo a polynomial of degree %u. "
                   "The places where the strings differ spell a multiple of that polynomial, so "
                   "the table entries cancel, whatever they are. Independence is proven only up "
                   "to %u characters.",
                   job->params->bits, job->params->bits);
  }
  word_release(&bits);
  return ok;
}

const attack feedback_attack = {
    .name = "feedback",
    .summary = "tabulated and shift-tabulated: two letters spell the modulus, in L + 1 characters",
    .applies = applies,
    .build = build,
};
