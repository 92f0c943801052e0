/* Hashes strings until enough of them meet: all the short ones first, then a sample. */
#include <inttypes.h>

#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/searches/effects.h"
#include "fuzz/paper/attacks/searches/guess.h"
#include "fuzz/paper/attacks/searches/number_map.h"
#include "fuzz/paper/attacks/searches/rho.h"

enum {
  MAX_SAMPLE_BITS = 22,
  PROBE_BITS = 16, /* with too many states for a sample, weak mixing may still show */
  MAX_SAMPLED_LENGTHS = 4
};

/* Different strings of one length, in a scattered order. */
typedef struct sample {
  const letter_set *letters;
  size_t length;
  size_t counted; /* these last characters tell the strings apart; any others are random */
  uint64_t range, stride;
  ring numbers; /* modulo the range */
} sample;

static sample sample_of(const letter_set *letters, size_t length) {
  sample strings = {.letters = letters, .length = length};
  strings.counted = smaller(length, digits_of(UINT64_MAX, letters->last) - 1);
  strings.range = capped_power(letters->last, strings.counted);
  strings.stride = scattering_stride(strings.range);
  strings.numbers = ring_modulo(strings.range - 1);
  return strings;
}

static void spell(const sample *strings, uint64_t index, uint64_t *chars) {
  size_t random = strings->length - strings->counted;
  iterhash_rng rng = {index};
  for (size_t i = 0; i < random; i++)
    chars[i] = letter_at(strings->letters, iterhash_rng_up_to(&rng, strings->letters->last));
  letters_spell_number(strings->letters, ring_mul(&strings->numbers, index, strings->stride),
                       chars + random, strings->counted);
}

/* Leaves in `made` the largest group of strings that meet, stopping once it has `enough`. */
static void gather(const block_order *order, const sample *strings, size_t count, size_t enough,
                   block *made) {
  uint64_t max = low_mask(order_fingerprint_bits(order));
  number_map sizes = number_map_new(smaller(count - 1, max) + 1);
  AUTO_FREE uint64_t *states = allocate(count, sizeof *states);
  AUTO_FREE uint64_t *chars = allocate(strings->length, sizeof *chars);
  uint64_t best = 0;
  size_t width = 0;
  for (size_t i = 0; i < count && width < enough; i++) {
    joint_stream hashes;
    spell(strings, i, chars);
    joint_stream_extend(&order->starts, chars, strings->length, &hashes);
    states[i] = order_fingerprint(order, &hashes);
    if (++number_map_at(&sizes, states[i])->value <= width) continue;
    width++;
    best = states[i];
  }
  free(sizes.entries);
  if (width <= block_width(made)) return;
  block_reset(made, strings->length, width);
  for (size_t i = 0, taken = 0; taken < width; i++)
    if (states[i] == best) spell(strings, i, block_alternative(made, taken++));
}

/* In the characters themselves, not in table entries. */
static bool is_linear(algebra step) {
  return (is_sum_of_characters(step) || is_linear_in_bits(step)) &&
         !looks_up_characters(step.params);
}

static bool make(const block_order *order, block *made, iterhash_error *why) {
  const letter_set *letters = order->context;
  uint32_t bits = order_fingerprint_bits(order);
  if (bits > 64) return FAILURE(why, "the hashes have more than 64 bits between them");
  /* A wide group takes `width` strings for each state, and a pair about the root of their number.
   */
  uint32_t wide_bits = bits + bit_length(order->width), pair_bits = (bits + 1) / 2 + 3;
  bool wide = wide_bits <= MAX_SAMPLE_BITS, sampled = pair_bits <= MAX_SAMPLE_BITS;
  uint32_t sample_bits = wide && order->width > 2 ? wide_bits : sampled ? pair_bits : PROBE_BITS;
  size_t budget = smaller(UINT64_C(1) << sample_bits, order->job->max_work);
  size_t enough = wide ? order->width : 2, length = 0;
  block_reset(made, 0, 0);
  for (size_t tries = 0;
       tries < MAX_SAMPLED_LENGTHS && length < order->max_length && block_width(made) < enough;) {
    sample strings = sample_of(letters, ++length);
    bool all = strings.range <= budget;
    gather(order, &strings, smaller(strings.range, budget), all ? order->width : enough, made);
    tries += !all;
  }
  if (block_width(made) >= 2) return true;
  if (capped_power(letters->last, order->max_length) <= budget)
    return FAILURE(why, "no two strings of one length up to %zu collide", order->max_length);
  order->job->notes->wants_effort |= sampled && order->job->request->max_work < UINT64_C(1)
                                                                                    << sample_bits;
  if (sampled || request_has_goal(order->job->request))
    return FAILURE(why, "%zu strings of each length up to %zu gave no collision", budget, length);
  if (order->job->request->named == NULL && is_linear(order->job->step))
    return FAILURE(why, "a long search is unlikely to succeed where algebra did not");
  return rho_search(order, letters, made, why);
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  if (!job_has_two_letters(job, why)) return false;
  if (job->request->targets != NULL)
    return FAILURE(why, "strings that merely meet have no chosen hash");
  if (request_has_goal(job->request) && !job_knows_every_key(job, why)) return false;
  letter_set letters = {0};
  block_order whole = {job, .is_final = request_is_aimed(job->request)};
  if (!key_is_known(job->params) && iterhash_params_max_value(job->params) > GUESS_MAX_VALUE) {
    if (!low_byte_letters(job, &letters, why)) return false;
  } else {
    /* A range can be as large as the state, of which 32 bits are plenty. A list stays whole. */
    letters_up_to(job->letters, job->letters->listed.count == 0 ? UINT32_MAX : UINT64_MAX,
                  &letters);
  }
  block_maker maker = {.make = make, .context = &letters};
  bool ok = chain_blocks(job, &maker, &result->strings, why) &&
            EXPLAINED(result,
                      "Strings were hashed until some met. With the key at hand that takes "
                      "about 2^%u tries, or fewer where the steps mix poorly.",
                      (order_fingerprint_bits(&whole) + 1) / 2) &&
            weigh_guess(job, result);
  letters_release(&letters);
  return ok;
}

const attack birthday_attack = {
    .name = "birthday",
    .summary = "a known key, any family: hashes strings until they meet",
    .applies = key_is_known_or_guessable,
    .is_for = request_has_no_target,
    .build = build,
    .searches = true,
    .takes_goals = true,
};
