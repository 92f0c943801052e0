/* Where a change to one character changes the hash by a fixed XOR, any L + 1 such changes are
 * linearly dependent, and making the dependent ones together leaves the hash as it was. */
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/searches/effects.h"
#include "fuzz/paper/attacks/searches/guess.h"
#include "fuzz/support/memory.h"

enum { MAX_BASES_TRIED = 96, MAX_FREEDOM = 20, SPARE_LENGTH = 48 };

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
  if (!is_linear_in_bits(step))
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
  bool looks_up = false;
  for (size_t i = 0; i < job->spec_count; i++) looks_up |= looks_up_characters(&job->params[i]);
  if (looks_up) {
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

/* Sets of changes to a block of one length, each as a mask for each position. */
typedef struct elimination {
  const changes *allowed;
  size_t length;
  long_xor_basis basis;
  change *independent;
  uint64_t
      *kernel; /* `found` sets without effect, and after MAX_FREEDOM one that gives the targets */
  size_t found;
} elimination;

static long_vector effect_of(const block_order *order, size_t length, change made) {
  uint64_t pair[2];
  letters_xor_apart(order->job->letters, made.mask, pair);
  word chars = {0};
  word_repeat(&chars, pair[0], length);
  long_vector before = bits_of_block(order, chars.chars, length);
  chars.chars[made.position] = pair[1];
  long_vector effect = bits_difference(bits_of_block(order, chars.chars, length), &before);
  word_release(&chars);
  return effect;
}

static uint64_t *set_of(const elimination *work, size_t index, const long_vector *sources) {
  uint64_t *masks = work->kernel + index * work->length;
  for (size_t i = 0; i < work->basis.rank; i++)
    if (long_vector_has(sources, i))
      masks[work->independent[i].position] ^= work->independent[i].mask;
  return masks;
}

/* Looks for `wanted` independent sets without effect. False if the targets are out of reach. */
static bool eliminate(const block_order *order, size_t wanted, elimination *work) {
  const changes *allowed = work->allowed;
  const size_t length = work->length;
  const bool has_target = order_targets(order) != NULL;
  long_vector sources;
  for (size_t i = 0; i < length * allowed->count && (work->found < wanted || has_target); i++) {
    change tried = {length - 1 - i / allowed->count, allowed->masks[i % allowed->count]};
    if (!long_xor_basis_solve(&work->basis, effect_of(order, length, tried), true, &sources)) {
      work->independent[work->basis.rank - 1] = tried;
    } else if (work->found < wanted) {
      set_of(work, work->found++, &sources)[tried.position] ^= tried.mask;
    }
  }
  if (!has_target) return true;
  word plain = {0};
  word_repeat(&plain, allowed->base, length);
  long_vector start = bits_of_block(order, plain.chars, length);
  word_release(&plain);
  if (!long_xor_basis_solve(&work->basis, bits_difference(bits_of_targets(order), &start), false,
                            &sources))
    return false;
  set_of(work, MAX_FREEDOM, &sources);
  return true;
}

static void spell(const block_order *order, const elimination *work, block *made) {
  const size_t length = work->length;
  block_reset(made, length, smaller(order->width, UINT64_C(1) << work->found));
  for (size_t position = 0; position < length; position++) {
    uint64_t pair[2] = {work->allowed->base ^ work->kernel[MAX_FREEDOM * length + position]};
    if (work->allowed->for_pair)
      letters_xor_apart(order->job->letters, work->kernel[position], pair);
    made->chars.chars[position] = pair[0];
    for (size_t i = 1; i < block_width(made); i++)
      block_alternative(made, i)[position] =
          block_alternative(made, i & (i - 1))[position] ^
          work->kernel[(size_t)__builtin_ctzll(i) * length + position];
  }
}

static bool make(const block_order *order, block *made, iterhash_error *why) {
  const changes allowed =
      find_changes(order->job, order->width == 2 && order_targets(order) == NULL);
  const size_t wanted = bit_length(order->width - 1), words = bits_basis(order).words;
  const size_t longest = smaller(order->max_length, 64 * words + SPARE_LENGTH);
  AUTO_FREE change *independent = allocate(64 * words, sizeof *independent);
  for (size_t length = 1; length <= longest; length++) {
    AUTO_FREE uint64_t *kernel = allocate((MAX_FREEDOM + 1) * length, sizeof *kernel);
    elimination work = {&allowed, length, bits_basis(order), independent, .kernel = kernel};
    bool is_done = eliminate(order, wanted, &work) &&
                   (work.found == wanted || (length == longest && work.found != 0));
    long_xor_basis_release(&work.basis);
    if (!is_done) continue;
    spell(order, &work, made);
    return true;
  }
  return FAILURE(why, "%zu characters of these letters offer only %zu changes, and they %s",
                 longest, longest * allowed.count,
                 order_targets(order) != NULL ? "do not reach the target" : "are independent");
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  block_maker maker = {.make = make, .repeats = request_is_iterated(job->request)};
  uint32_t bits = 0;
  for (size_t i = 0; i < job->spec_count; i++) bits += job->params[i].bits;
  return chain_blocks(job, &maker, &result->strings, why) &&
         EXPLAINED(result,
                   "%s linear over GF(2): each change to a character changes %s by a fixed XOR. "
                   "More than %u changes cannot be "
                   "independent, and Gaussian elimination found some that %s.",
                   job->spec_count == 1 ? "Under this key the hash is"
                                        : "Under these keys the hashes are",
                   job->spec_count == 1 ? "it" : "them", bits,
                   job->request->targets != NULL ? "give the target" : "cancel");
}

const attack linear_attack = {
    .name = "linear",
    .summary =
        "a known key, families that are linear over GF(2): Gaussian elimination; CRCs among them",
    .applies = applies,
    .build = build,
    .takes_goals = true,
    .takes_digests = true,
};
