/* Tries the strings of each length for a chosen hash, or for one bucket of a table. */
#include <inttypes.h>

#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/searches/guess.h"
#include "fuzz/paper/attacks/searches/lineup.h"

enum {
  LONGEST = 64,
  CHEAP_WORK = 1 << 22, /* beyond this, a length is searched only if it has a fair chance, */
  FAIR_CHANCE_BITS = 6, /* which is 2^-this */
  MOST_FAILED_LENGTHS = 3
};

static bool applies(algebra step, iterhash_error *why) {
  return key_has(step.params, UINT32_MAX, why);
}

static bool make(const block_order *order, block *made, iterhash_error *why) {
  const attack_job *job = order->job;
  const uint32_t bits = order_fingerprint_bits(order);
  const uint32_t needed_bits = bits + bit_length(order->width - 1);
  uint64_t work = job->max_work;
  bool covered_all = job->letters->last < LINEUP_MAX_LETTERS, is_complete = false;
  size_t length = 1;
  for (size_t failed = 0;
       length <= smaller(order->max_length, LONGEST) && failed < MOST_FAILED_LENGTHS; length++) {
    const lineup strings = lineup_repeating(order->context, length);
    const uint64_t cost = lineup_find_cost(order, &strings, bits);
    const uint32_t size_bits = bit_length(lineup_size(&strings));
    const bool is_fair = size_bits + FAIR_CHANCE_BITS > needed_bits;
    if (cost > work) {
      job->notes->wants_effort |= is_fair && cost <= UINT64_C(1) << COLLIDE_MAX_EFFORT &&
                                  job->max_work == job->request->max_work;
      return FAILURE(why, "strings of %zu characters need an effort of %" PRIu32, length,
                     bit_length(cost));
    }
    is_complete = false;
    if ((is_fair || cost <= CHEAP_WORK) &&
        lineup_find(order, &strings, bits, &work, &is_complete, made))
      return true;
    covered_all &= is_complete;
    failed += size_bits > needed_bits + 1;
  }
  job->notes->is_complete =
      covered_all && length > order->max_length && job->request->avoided == NULL;
  return FAILURE(why, "%s of up to %zu characters %s",
                 covered_all ? "no string" : "too few of the strings", length - 1,
                 covered_all ? "has this hash" : "that were tried have this hash");
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  if (!request_is_aimed(job->request)) return FAILURE(why, "it needs a target or a modulus");
  block letters = slot_of_letters(job->letters);
  bool ok = chain_blocks(job, &(block_maker){make, .context = &letters}, &result->strings, why);
  word_release(&letters.chars);
  return ok &&
         EXPLAINED(result,
                   "Strings were tried, shortest first, until enough had the hash that was wanted. "
                   "Where steps can be undone, "
                   "their first halves were met with second halves that were run back from it.");
}

const attack meet_attack = {
    .name = "meet",
    .summary = "a known key, with a target or a modulus: tries strings, from both ends if it can",
    .applies = applies,
    .is_for = request_is_aimed,
    .build = build,
    .searches = true,
    .takes_goals = true,
    .takes_digests = true,
};
