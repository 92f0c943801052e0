/* Where a change to one character changes the hash by a fixed XOR, any L + 1 such changes are
 * linearly dependent, and making the dependent ones together leaves the hash as it was. */
#include "fuzz/models/solve/xor_basis.h"
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/collision/follow.h"
#include "fuzz/paper/attacks/searches/guess.h"
#include "fuzz/support/memory.h"

enum { MAX_BASES_TRIED = 96, MAX_FREEDOM = 16, MAX_LENGTH = 64 + MAX_FREEDOM };

/* Any XOR of the masks is a change that letters can make: to `base`, or for a mere pair, to some
 * letter or other. */
typedef struct changes {
  bool for_pair;
  uint64_t base;
  uint64_t masks[64];
  size_t count;
} changes;

typedef struct change {
  size_t position;
  uint64_t mask;
} change;

static bool applies(algebra step, iterhash_error *why) {
  if (step.form != STEP_MATRIX_XOR)
    return FAILURE(why, "it is for families that are linear over GF(2)");
  return key_has(step.params, ~(uint32_t)(ITERHASH_PARAM_INIT | ITERHASH_PARAM_ZETA), why);
}

static bool can_change(const letter_set *letters, const changes *allowed, uint64_t mask) {
  uint64_t pair[2];
  return allowed->for_pair ? letters_xor_apart(letters, mask, pair)
                           : letters_contain(letters, allowed->base ^ mask);
}

/* Greedily, as the largest subspace would be hard to find and seldom larger. */
static void grow_masks(const letter_set *letters, changes *allowed) {
  word span = {0};
  word_push(&span, 0);
  for (size_t i = 0; i <= letters->last; i++) {
    uint64_t mask = allowed->base ^ letter_at(letters, i);
    bool fits = !word_has(&span, mask);
    for (size_t j = 0; fits && j < span.count; j++)
      fits = can_change(letters, allowed, span.chars[j] ^ mask);
    if (!fits) continue;
    allowed->masks[allowed->count++] = mask;
    for (size_t j = 0, old = span.count; j < old; j++) word_push(&span, span.chars[j] ^ mask);
  }
  word_release(&span);
}

static changes find_changes(const attack_job *job, bool for_pair) {
  const letter_set *letters = job->letters;
  changes best = {.for_pair = for_pair, .base = letter_at(letters, 0)};
  if (looks_up_characters(job->params)) {
    /* Table entries are unrelated, so only one change to each character adds up. */
    best.masks[best.count++] = best.base ^ letter_at(letters, 1);
  } else if (letters->listed.count == 0) {
    for (; best.count < 64 && can_change(letters, &best, low_mask((uint32_t)best.count + 1));
         best.count++)
      best.masks[best.count] = UINT64_C(1) << best.count;
  } else {
    for (size_t i = 0; i <= smaller(letters->last, for_pair ? 0 : MAX_BASES_TRIED); i++) {
      changes tried = {.for_pair = for_pair, .base = letter_at(letters, i)};
      grow_masks(letters, &tried);
      if (tried.count > best.count) best = tried;
    }
  }
  return best;
}

static uint64_t effect_of(const block_order *order, size_t length, change made) {
  uint64_t chars[MAX_LENGTH], pair[2], effect = 0;
  letters_xor_apart(order->job->letters, made.mask, pair);
  for (size_t i = 0; i < length; i++) chars[i] = pair[0];
  for (size_t side = 0; side < 2; side++) {
    iterhash_stream hash = order->start;
    chars[made.position] = pair[side];
    iterhash_stream_add(&hash, chars, length, 64, NULL);
    effect ^= hash.state;
  }
  return effect;
}

/* Finds up to `wanted` independent sets of changes without effect, each as a mask per position. */
static size_t find_kernel(const block_order *order, const changes *allowed, size_t length,
                          size_t wanted, uint64_t kernel[][MAX_LENGTH]) {
  xor_basis basis = {0};
  change independent[64] = {0};
  size_t found = 0;
  for (size_t i = 0; i < length * allowed->count && found < wanted; i++) {
    change tried = {length - 1 - i / allowed->count, allowed->masks[i % allowed->count]};
    uint64_t effect = effect_of(order, length, tried), sources = 0;
    if (xor_basis_add(&basis, effect)) {
      independent[basis.rank - 1] = tried;
      continue;
    }
    xor_basis_solve(&basis, effect, &sources);
    memset(kernel[found], 0, sizeof *kernel);
    kernel[found][tried.position] = tried.mask;
    for (size_t source = 0; source < basis.rank; source++)
      if ((sources >> source & 1) != 0)
        kernel[found][independent[source].position] ^= independent[source].mask;
    found++;
  }
  return found;
}

static bool make(const block_order *order, block *made, iterhash_error *why) {
  changes allowed = find_changes(order->job, order->width == 2);
  uint64_t kernel[MAX_FREEDOM][MAX_LENGTH];
  size_t wanted = bit_length(order->width - 1), found = 0, length = 0;
  while (found < wanted && length < order->max_length)
    found = find_kernel(order, &allowed, ++length, wanted, kernel);
  if (found == 0)
    return FAILURE(why,
                   "%zu characters of these letters offer only %zu changes, and they are "
                   "independent",
                   length, length * allowed.count);
  block_reset(made, length, smaller(order->width, UINT64_C(1) << found));
  for (size_t position = 0; position < length; position++) {
    uint64_t pair[2] = {allowed.base};
    if (allowed.for_pair) letters_xor_apart(order->job->letters, kernel[0][position], pair);
    made->chars.chars[position] = pair[0];
    for (size_t i = 1; i < block_width(made); i++)
      block_alternative(made, i)[position] =
          block_alternative(made, i & (i - 1))[position] ^ kernel[__builtin_ctzll(i)][position];
  }
  return true;
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  block_maker maker = {.make = make, .repeats = family_is_iterated(job->params)};
  return chain_blocks(job, &maker, &result->strings, why) &&
         EXPLAINED(result,
                   "Under this key the hash is linear over GF(2): each change to a "
                   "character changes it by a fixed XOR. More than %u changes cannot be "
                   "independent, and Gaussian elimination found some that cancel.",
                   job->params->bits);
}

const attack linear_attack = {
    .name = "linear",
    .summary = "a known key, families that are linear over GF(2): Gaussian elimination",
    .applies = applies,
    .build = build,
};
