/* Exchanging two letters that stand `gap` places apart changes a polynomial hash by a multiple of
 * t^gap - 1. In a field of q elements, that has `gap` roots whenever gap divides q - 1. */
#include <inttypes.h>

#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/constructions/key_ring.h"
#include "reference/exact/exact.h"

/* Unasked, certainty is worth no more than USUAL_TOTAL characters in all strings together. */
enum { USUAL_LENGTH = 16, USUAL_TOTAL = 1 << 26 };

typedef struct swap {
  key_ring polynomials;
  uint64_t gap;
  bool zero_collides; /* a character follows the swap, and the key 0 forgets all before it */
} swap;

static bool applies(algebra step, iterhash_error *why) {
  return model_of(step.params)->modulus != 0 ||
         FAILURE(why, "it is for cwpoly, cwpoly-zeta, division and shoup");
}

static void choose_gap(const block_order *order, size_t room, swap *chosen) {
  uint64_t units = iterhash_params_max_value(order->job->params);
  bool has_suffix = order->job->request->suffix.count != 0;
  for (uint64_t gap = 1; gap < room && gap <= units; gap++) {
    if (units % gap != 0) continue;
    chosen->gap = gap;
    chosen->zero_collides = chosen->polynomials.zero_is_key && (has_suffix || gap + 2 <= room);
  }
}

static bool make(const block_order *order, block *made, iterhash_error *why) {
  const attack_job *job = order->job;
  swap *chosen = order->context;
  uint64_t units = iterhash_params_max_value(job->params);
  bool affordable =
      units < smaller(order->max_length, USUAL_TOTAL / order->slots / job->request->count);
  if (!block_fits(order, 2, why)) return false;
  choose_gap(order,
             affordable ? order->max_length
                        : job_length_to_fill(job, order->max_length, USUAL_LENGTH),
             chosen);
  bool padded = chosen->zero_collides && job->request->suffix.count == 0;
  /* Short of the whole group's order, only an open key of degree 1 has odds that are known. */
  bool certain = chosen->gap == units && chosen->zero_collides == chosen->polynomials.zero_is_key;
  if (!certain &&
      (chosen->polynomials.degree > 1 || !is_open(job->params, chosen->polynomials.key_param)))
    return FAILURE(why, "it needs blocks of about 2^%u characters", job->params->bits);
  block_reset(made, chosen->gap + 1 + padded, 2);
  for (size_t i = 0; i < made->chars.count; i++) made->chars.chars[i] = letter_at(job->letters, 0);
  block_alternative(made, 0)[chosen->gap] = block_alternative(made, 1)[0] =
      letter_at(job->letters, 1);
  return true;
}

static bool predicts(const attack_result *result, const iterhash_params *keyed) {
  algebra step = algebra_of(keyed);
  if (step.multiplier == 0) return result->roots.count != 0;
  return ring_pow(&step.ring, step.multiplier, result->gap) == 1;
}

static bool explain(const attack_job *job, const swap *chosen, attack_result *result) {
  uint64_t gap = result->gap = chosen->gap;
  if (chosen->polynomials.degree > 1)
    return EXPLAINED(result,
                     "Two letters %" PRIu64 " places apart are exchanged. Modulo any "
                     "irreducible polynomial of this degree, x^%" PRIu64 " is 1, so both places "
                     "have the same weight.",
                     gap, gap);
  if (chosen->zero_collides) word_push(&result->roots, 0);
  if (is_open(job->params, chosen->polynomials.key_param)) {
    mpz_set_ui(mpq_numref(result->probability), gap + chosen->zero_collides);
    exact_count_moduli(mpq_denref(result->probability), job->params);
    mpq_canonicalize(result->probability);
    attack_result_set_key(result, job, 0, 1);
    result->predicts = predicts;
  }
  return EXPLAINED(result,
                   "Two letters %" PRIu64 " places apart are exchanged, so the hashes "
                   "differ by a multiple of t^%" PRIu64 " - 1, which has %" PRIu64 " roots in this "
                   "field%s.",
                   gap, gap, gap, chosen->zero_collides ? "; 0 is one more" : "");
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  swap chosen = {0};
  key_ring_init(&chosen.polynomials, job->params);
  block_maker maker = {.make = make, .context = &chosen, .pairs_only = true, .repeats = true};
  bool ok = chain_blocks(job, &maker, &result->strings, why) && explain(job, &chosen, result);
  key_ring_release(&chosen.polynomials);
  return ok;
}

const attack swap_attack = {
    .name = "swap",
    .summary =
        "polynomial hashes: two letters change places, for every key that is a root of unity",
    .applies = applies,
    .build = build,
};
