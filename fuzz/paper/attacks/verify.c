/* No string is shown on an attack's word alone. */
#include <inttypes.h>

#include "fuzz/paper/attacks/collide.h"
#include "fuzz/paper/attacks/collision/follow.h"
#include "fuzz/support/memory.h"

/* The reference gets up to SAMPLE_SIZE strings, and fewer if they are long. */
enum { SAMPLE_SIZE = 64, SAMPLE_CHARS = 1 << 16 };

iterhash_params collide_key(const collide_request *request, const attack_result *result) {
  if (result->key.count == 0 || attack_result_is_certain(result))
    return params_drawn(request->params, STAND_IN_SEED);
  iterhash_params keyed = params_copy(request->params);
  if (iterhash_key_set(&keyed, result->key.chars, NULL) != ITERHASH_OK) out_of_memory();
  return keyed;
}

void collide_sample(const collide_request *request, const attack_result *result, size_t most,
                    collision *sample) {
  const string_set *set = &result->strings;
  collision_init(sample, request->params, result->used->name);
  for (size_t i = 1; i <= request->more_specs; i++)
    sample->specs[i] = params_copy(&request->params[i]);
  sample->more_specs = request->more_specs;
  sample->modulo = request->modulo;
  size_t count = smaller(most, set->count);
  for (size_t i = 0; i < count; i++)
    string_set_at(set, (set->count - 1) * i / larger(1, count - 1), collision_add_string(sample));
  mpq_set(sample->probability, result->probability);
  collision_set_bound(sample);
  if (attack_result_is_certain(result)) return;
  iterhash_params keyed = collide_key(request, result);
  key_of(request->params, &keyed, &sample->key);
  iterhash_params_release(&keyed);
}

bool collide_each(const collide_request *request, const attack_result *result,
                  collide_evidence *evidence, string_taker *take, void *context,
                  iterhash_error *error) {
  iterhash_t *hashers[COLLISION_MAX_SPECS];
  for (size_t i = 0; i <= request->more_specs; i++) {
    iterhash_params keyed =
        i == 0 ? collide_key(request, result) : params_drawn(&request->params[i], STAND_IN_SEED);
    hashers[i] = hasher_of(&keyed);
    iterhash_params_release(&keyed);
  }
  run_string string;
  run_string_init(&string);
  bool ok = true, is_verified = evidence->sample_size == result->strings.count;
  for (uint64_t index = 0; ok && index < result->strings.count; index++) {
    string_set_at(&result->strings, index, &string);
    for (size_t i = 0; !is_verified && i <= request->more_specs; i++)
      evidence->refuted |= !hashes_agree(follow_on_core(hashers[i], &string),
                                         evidence->sample.hashes[i], request->modulo);
    ok = evidence->refuted
             ? FAILURE(error, "string %" PRIu64 " does not collide with the first", index + 1)
             : take == NULL || take(context, index, &string, error);
  }
  run_string_release(&string);
  for (size_t i = 0; i <= request->more_specs; i++) iterhash_free(hashers[i]);
  return ok;
}

bool collide_verify(const collide_request *request, const attack_result *result,
                    collide_evidence *evidence, iterhash_error *error) {
  uint64_t affordable = SAMPLE_CHARS / string_set_longest(&result->strings);
  collision sample;
  collide_sample(request, result, larger(2, smaller(affordable, SAMPLE_SIZE)), &sample);
  evidence->sample_size = sample.count;
  bool ok = sample.count == result->strings.count
                ? collision_verify(&sample, &evidence->sample, error)
                : collision_verify_hashes(&sample, &evidence->sample, error);
  for (size_t i = 0; ok && request->targets != NULL && i <= request->more_specs; i++)
    ok = hashes_agree(evidence->sample.hashes[i], request->targets[i], request->modulo) ||
         FAILURE(error, "the strings miss the target");
  evidence->refuted = !ok;
  collision_release(&sample);
  return ok;
}
