/* With two states there are too few steps to tell strings of two characters apart. */
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"

/* The context is the four characters, as indexes of letters. */
static bool make_pair(const block_order *order, block *made, iterhash_error *why) {
  if (!block_fits(order, 2, why)) return false;
  const uint64_t *indexes = order->context;
  block_reset(made, 2, 2);
  for (size_t i = 0; i < 4; i++) made->chars.chars[i] = letter_at(order->job->letters, indexes[i]);
  return true;
}

static bool chain_pair(const attack_job *job, uint64_t indexes[4], attack_result *result,
                       iterhash_error *why) {
  block_maker maker = {.make = make_pair, .context = indexes, .pairs_only = true, .repeats = true};
  return chain_blocks(job, &maker, &result->strings, why);
}

static bool commute_applies(algebra step, iterhash_error *why) {
  if (step.ring.max != 1) return FAILURE(why, "it needs bits=1");
  return step.permutes ||
         FAILURE(why, "it needs one step for all positions that permutes the states");
}

static bool build_commute(const attack_job *job, attack_result *result, iterhash_error *why) {
  return chain_pair(job, (uint64_t[]){0, 1, 1, 0}, result, why) &&
         EXPLAINED(result, "Each character either keeps the two states or exchanges them, so the "
                           "order of the characters cannot matter: ab and ba collide.");
}

const attack commute_attack = {
    .name = "commute",
    .summary = "ab and ba, for permuting steps at L = 1",
    .applies = commute_applies,
    .build = build_commute,
};

static bool double_flip_applies(algebra step, iterhash_error *why) {
  if (step.form != STEP_LOOKUP) return FAILURE(why, "it is for pearson and generalized-pearson");
  return step.params->bits == 1 || FAILURE(why, "it needs bits=1");
}

static bool build_double_flip(const attack_job *job, attack_result *result, iterhash_error *why) {
  return chain_pair(job, (uint64_t[]){0, 0, 1, 1}, result, why) &&
         EXPLAINED(result, "A table of two bits is constant, and then everything collides, or it "
                           "is a permutation, and then the second 1 undoes the first.");
}

const attack double_flip_attack = {
    .name = "double-flip",
    .summary = "generalized-pearson: 00 and 11, at L = 1",
    .applies = double_flip_applies,
    .build = build_double_flip,
};
