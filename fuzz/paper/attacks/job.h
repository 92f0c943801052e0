/* What an attack is asked for, and what it gives. */
#ifndef FUZZ_PAPER_ATTACKS_JOB_H
#define FUZZ_PAPER_ATTACKS_JOB_H

#include "fuzz/paper/attacks/attacks.h"
#include "fuzz/paper/attacks/collision/keys.h"
#include "fuzz/paper/attacks/digits.h"
#include "fuzz/paper/attacks/strings/letters.h"
#include "fuzz/paper/attacks/strings/string_set.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/text.h"

#define COLLIDE_MAX_COUNT (UINT64_C(1) << 40)
#define COLLIDE_DEFAULT_EFFORT 36 /* the base-2 logarithm of the work */

/* The seed of the key that stands in for open parameters: collision_verify_hashes tries it first.
 */
#define STAND_IN_SEED 1

/* Told now and then how many hashes a long search has tried, and how many it expects to need. */
typedef void (*search_progress)(uint64_t tried, uint64_t expected);

/* Borrows all that it points to. */
typedef struct collide_request {
  const iterhash_params *params;
  const attack *named;       /* NULL for the best that applies */
  const letter_set *letters; /* NULL for any, with a liking for those that can be typed */
  uint64_t count;            /* 2 to COLLIDE_MAX_COUNT */
  uint64_t max_length;       /* of whole strings; 0 for no limit */
  uint64_t max_work;         /* the hashes that one search may try */
  word prefix, suffix;       /* shared by all strings */
  word roots;                /* values of t, or of poly, under which the strings must collide */
  search_progress progress;  /* may be NULL */
} collide_request;

struct attack_job {
  const collide_request *request;
  const iterhash_params *params;
  algebra step;
  const iterhash_t *stand_in; /* open parameters have values that an attack must not rely on */
  const letter_set *letters;
  uint64_t room; /* the most characters between prefix and suffix; UINT64_MAX for no limit */
  uint64_t max_work;
};

struct attack_result {
  const attack *used;
  string_set strings;
  mpq_t probability; /* starts at 1 */
  char *explanation;
  word key; /* one under which they collide; empty if the stand-in is one */
  /* Whether they collide under a key, told from the construction and without hashing them. NULL if
   * they always do. The members below are for its use. */
  bool (*predicts)(const attack_result *result, const iterhash_params *keyed);
  word roots;
  uint64_t gap;
};

void attack_result_init(attack_result *result, const attack_job *job, const attack *used);
void attack_result_release(attack_result *result);
bool attack_result_is_certain(const attack_result *result);

/* Sets the explanation and is true, which is what a build that succeeds returns. */
#define EXPLAINED(result, ...) ((result)->explanation = text_format(__VA_ARGS__), true)

/* Stores a key: the stand-in's, but for one value. */
void attack_result_set_key(attack_result *result, const attack_job *job, size_t index,
                           uint64_t value);

/* For attacks whose odds grow with length: all of `room` if the request set a length, and
 * otherwise no more than `usual`. */
uint64_t job_length_to_fill(const attack_job *job, uint64_t room, uint64_t usual);

bool job_has_two_letters(const attack_job *job, iterhash_error *why);

#endif
