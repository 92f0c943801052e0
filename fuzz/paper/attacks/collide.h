/* Serves a request for strings that collide, and verifies the answer. */
#ifndef FUZZ_PAPER_ATTACKS_COLLIDE_H
#define FUZZ_PAPER_ATTACKS_COLLIDE_H

#include "fuzz/paper/attacks/collision/collision.h"
#include "fuzz/paper/attacks/job.h"

/* After success, release the result, which is not yet verified.
 * After a failure, `reasons` has gained lines that say why, the first of them a summary. */
bool collide(const collide_request *request, attack_result *result, text_list *reasons);

/* Up to `most` of the result's strings, spread from the first to the last. With fewer
 * than all, they may collide more often than the probability says. Release it afterwards. */
void collide_sample(const collide_request *request, const attack_result *result, size_t most,
                    collision *sample);

/* The stand-in's parameters, or the result's own key: the strings collide under it. Release it. */
iterhash_params collide_key(const collide_request *request, const attack_result *result);

typedef struct collide_evidence {
  collision_evidence sample;
  size_t sample_size; /* strings that every kernel and the reference hashed */
  bool refuted;       /* a check failed, which is a bug in an attack or in the core */
} collide_evidence;

/* Tests a sample of the strings as collision_verify does. */
bool collide_verify(const collide_request *request, const attack_result *result,
                    collide_evidence *evidence, iterhash_error *error);

/* After that, gives each string in turn to `take`, which may be NULL, once the core has found it to
 * have the sample's hash. Stops at the first that fails or is not taken. */
bool collide_each(const collide_request *request, const attack_result *result,
                  collide_evidence *evidence, string_taker *take, void *context,
                  iterhash_error *error);

#endif
