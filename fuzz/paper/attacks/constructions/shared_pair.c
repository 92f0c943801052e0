#include "fuzz/paper/attacks/constructions/shared_pair.h"

#include "fuzz/models/step.h"
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/contest.h"
#include "fuzz/support/memory.h"
#include "reference/exact/exact.h"

#define SECONDS_TO_COUNT 10.0

static bool make(const block_order *order, block *made, iterhash_error *why) {
  const attack_job *job = order->job;
  const word *roots = &job->request->roots;
  const uint32_t key_param = model_of(job->params)->modulus;
  iterhash_params keyed[COLLISION_MAX_SPECS];
  for (size_t i = 0; i < roots->count; i++) {
    keyed[i] = *job->params;
    keyed[i].open &= ~key_param;
    *(key_param == ITERHASH_PARAM_T ? &keyed[i].t : &keyed[i].poly) = roots->chars[i];
  }
  const collide_request request = {keyed,
                                   roots->count - 1,
                                   job->step.ring.binary ? &linear_attack : &lattice_attack,
                                   job->letters,
                                   .count = 2,
                                   .max_length = order->max_length,
                                   .max_work = job->max_work,
                                   .is_part = true};
  attack_result found;
  text_list reasons = {0};
  const bool ok =
      contest_run(&request, &found, &(search_notes){0}, &reasons) ||
      FAILURE(why, "the letters cannot spell the product of the factors, nor a multiple of it (%s)",
              reasons.items[0]);
  text_list_release(&reasons);
  if (!ok) return false;
  block_copy(&found.strings.blocks[0], made);
  attack_result_release(&found);
  return true;
}

/* The first two strings differ in the last block alone, and any other two by a multiple of that
 * difference. */
static void spell_first_two(const attack_result *result, run_string pair[2]) {
  for (size_t side = 0; side < 2; side++) {
    run_string_init(&pair[side]);
    string_set_at(&result->strings, side, &pair[side]);
  }
}

/* The difference may have further roots, which the model tells. */
static bool predicts(const attack_result *result, const iterhash_params *keyed) {
  stepper steps;
  stepper_start(&steps, algebra_of(keyed));
  run_string pair[2];
  spell_first_two(result, pair);
  uint64_t states[2];
  for (size_t side = 0; side < 2; side++) {
    states[side] = run_steps(&steps, 0, pair[side].head.chars, 0, pair[side].head.count);
    run_string_release(&pair[side]);
  }
  return states[0] == states[1];
}

static bool weigh(const attack_job *job, attack_result *result, iterhash_error *why) {
  run_string pair[2];
  spell_first_two(result, pair);
  exact_result counted;
  const bool ok = exact_pair(job->params, (exact_string){pair[0].head.chars, pair[0].head.count},
                             (exact_string){pair[1].head.chars, pair[1].head.count},
                             SECONDS_TO_COUNT, &counted) ||
                  FAILURE(why, "the strings are too long for their roots to be counted");
  if (ok) mpq_set(result->probability, counted.probability);
  exact_result_release(&counted);
  for (size_t side = 0; side < 2; side++) run_string_release(&pair[side]);
  attack_result_set_key(result, job, 0, job->request->roots.chars[0]);
  result->predicts = predicts;
  return ok;
}

bool build_shared_pair(const attack_job *job, attack_result *result, iterhash_error *why) {
  const uint32_t key_param = model_of(job->params)->modulus;
  return job->request->roots.count <= COLLISION_MAX_SPECS &&
         chain_blocks(job, &(block_maker){make, .pairs_only = true, .repeats = true},
                      &result->strings, why) &&
         (!is_open(job->params, key_param) || weigh(job, result, why)) &&
         EXPLAINED(result,
                   "The letters cannot spell the product of the roots' factors, so %s found a "
                   "multiple of it that they can. The strings collide "
                   "when %s is any of the roots that were given, and the probability counts any "
                   "further ones.",
                   job->step.ring.binary ? "Gaussian elimination" : "lattice reduction",
                   iterhash_param_name(key_param));
}
