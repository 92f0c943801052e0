#include "fuzz/paper/attacks/searches/guess.h"

#include <inttypes.h>
#include <stdlib.h>

#include "fuzz/paper/attacks/collision/follow.h"

bool key_has(const iterhash_params *params, uint32_t needed, iterhash_error *why) {
  uint32_t missing = params->open & needed;
  return missing == 0 ||
         FAILURE(why, "it needs %s to be known", iterhash_param_name(missing & -missing));
}

bool key_is_known_or_guessable(algebra step, iterhash_error *why) {
  bool few_matter = step.ring.max <= GUESS_MAX_VALUE || (is_xor_multiply(step) && step.permutes);
  return key_has(step.params, few_matter ? ~(uint32_t)ITERHASH_PARAM_INIT : UINT32_MAX, why);
}

bool low_byte_letters(const attack_job *job, letter_set *letters, iterhash_error *why) {
  uint64_t max = smaller(sign_bit(job->params) - 1, UINT8_MAX);
  return letters_up_to(job->letters, max, letters) ||
         FAILURE(why, "it needs two letters below %" PRIu64, max + 1);
}

/* An XOR adds an amount that depends only on the state's bits below the character's length. All
 * else is linear, so the higher bits drop out of a difference between strings of one length. */
static uint64_t bits_that_matter(const attack_job *job, const string_set *set) {
  uint64_t largest = string_set_largest_varied_char(set);
  bool linear_above =
      is_xor_multiply(job->step) && set->slot_count != 0 && largest <= sign_bit(job->params) - 1;
  return linear_above ? low_mask(bit_length(largest)) : UINT64_MAX;
}

/* Enough for all strings to collide, and much quicker to test when they are many. */
static bool each_block_collides(const string_set *set, iterhash_stream hash) {
  iterhash_stream_add(&hash, set->prefix.chars, set->prefix.count, 64, NULL);
  for (size_t slot = 0; slot < set->slot_count; slot++) {
    const block *tested = string_set_slot(set, slot);
    iterhash_stream before = hash;
    for (size_t i = 0; i < block_width(tested); i++) {
      iterhash_stream after = before;
      iterhash_stream_add(&after, block_alternative(tested, i), tested->length, 64, NULL);
      if (i > 0 && after.state != hash.state) return false;
      hash = after;
    }
  }
  return set->slot_count != 0;
}

/* In a scattered order, so that a string that parts from the rest is met early. */
static bool all_collide(const string_set *set, const iterhash_stream *start, run_string *scratch) {
  if (each_block_collides(set, *start)) return true;
  string_set_at(set, 0, scratch);
  uint64_t hash = follow_from(start, scratch), stride = scattering_stride(set->count);
  for (uint64_t i = stride % set->count; i != 0; i = (i + stride) % set->count) {
    string_set_at(set, i, scratch);
    if (follow_from(start, scratch) != hash) return false;
  }
  return true;
}

/* `gap` holds the mask of the bits that matter. */
static bool predicts(const attack_result *result, const iterhash_params *keyed) {
  return word_has(&result->roots, keyed->init & result->gap);
}

/* A CRC's stream holds its hash so far, and any other its state. */
static uint64_t init_of(const attack_job *job, const iterhash_stream *start) {
  return job->step.state_of_hash != NULL ? job->step.state_of_hash(job->params, start->state)
                                         : start->state;
}

bool weigh_guess(const attack_job *job, attack_result *result) {
  if (key_is_known(job->params)) return true;
  result->gap = bits_that_matter(job, &result->strings);
  result->predicts = predicts;
  uint64_t last = smaller(result->gap, iterhash_params_max_value(job->params));
  run_string scratch;
  run_string_init(&scratch);
  for (iterhash_stream start = {.hasher = job->stand_in}; start.state <= last; start.state++)
    if (all_collide(&result->strings, &start, &scratch))
      word_push(&result->roots, init_of(job, &start));
  run_string_release(&scratch);
  mpq_set_ui(result->probability, result->roots.count, last + 1);
  mpq_canonicalize(result->probability);
  attack_result_remark(result,
                       "As init is open, that was done for a guess at it. The strings collide for "
                       "%zu of the %" PRIu64 " values of %s.",
                       result->roots.count, last + 1,
                       result->gap == UINT64_MAX ? "init"
                                                 : "its low bits, and no other bits matter");
  return true;
}
