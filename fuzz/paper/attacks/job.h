/* What an attack is asked for, and what it gives. */
#ifndef FUZZ_PAPER_ATTACKS_JOB_H
#define FUZZ_PAPER_ATTACKS_JOB_H

#include "fuzz/paper/attacks/attacks.h"
#include "fuzz/paper/attacks/collision/collision.h"
#include "fuzz/paper/attacks/collision/keys.h"
#include "fuzz/paper/attacks/digits.h"
#include "fuzz/paper/attacks/strings/letters.h"
#include "fuzz/paper/attacks/strings/string_set.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/text.h"

#define COLLIDE_MAX_COUNT (UINT64_C(1) << 40)
#define COLLIDE_MAX_EFFORT 48
#define COLLIDE_DEFAULT_EFFORT 36 /* the base-2 logarithm of the work */

/* The seed of the key that stands in for open parameters: collision_verify_hashes tries it first.
 */
#define STAND_IN_SEED 1

/* Told now and then how many hashes a long search has tried, and how many it expects to need. */
typedef void (*search_progress)(uint64_t tried, uint64_t expected);

/* Borrows all that it points to. */
struct collide_request {
  const iterhash_params *params; /* one spec, and then `more_specs` others */
  size_t more_specs;             /* below COLLISION_MAX_SPECS */
  const attack *named;           /* NULL for the best that applies */
  const letter_set *letters;     /* NULL for any, with a liking for those that can be typed */
  uint64_t largest_letter; /* with no `letters`, unless a named attack needs more; 0 for no limit */
  uint64_t count;          /* 2 to COLLIDE_MAX_COUNT; from 1 with targets */
  uint64_t max_length;     /* of whole strings; 0 for no limit */
  uint64_t max_work;       /* the hashes that one search may try */
  word prefix, suffix;     /* shared by all strings */
  word roots; /* values of t, or of poly, under which the strings must collide; for a digest, two
                 words of a key each */
  uint64_t modulo;     /* if not 0, hashes need only agree modulo this */
  const wide *targets; /* NULL, or a valid hash for each spec, whose keys are then known */
  const word *avoided; /* with targets: NULL, or a string that is not to be given */
  bool is_part;        /* of longer strings: all must be equally long, and certain to collide */
  search_progress progress; /* may be NULL */
};

/* What the searches learn on the way to a refusal. */
typedef struct search_notes {
  bool wants_effort; /* one of them was cut short, and more would let it go on */
  bool is_complete;  /* one of them tried every string */
} search_notes;

struct attack_job {
  const collide_request *request;
  const iterhash_params *params;
  algebra step;
  size_t spec_count;
  /* In these, open parameters have values that an attack must not rely on. */
  union {
    const iterhash_t *stand_in;
    const iterhash_t *stand_ins[COLLISION_MAX_SPECS];
  };
  search_notes *notes;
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

/* Leaves the letters, the room and the work to the caller. Close it afterwards. */
attack_job job_open(const collide_request *request, search_notes *notes);
void job_close(attack_job *job);

/* With a modulus or a target, what matters is the hash of the whole string, and not the state. */
static inline bool request_is_aimed(const collide_request *request) {
  return request->modulo != 0 || request->targets != NULL;
}

static inline bool request_has_no_target(const collide_request *request) {
  return request->targets == NULL;
}

/* Only attacks that take goals can serve such a request. */
static inline bool request_has_goal(const collide_request *request) {
  return request_is_aimed(request) || request->more_specs != 0;
}

/* The request's limit or a key's, whichever is less; UINT64_MAX if there is neither. */
uint64_t request_max_length(const collide_request *request);

/* The one with the smallest alphabet. */
const iterhash_params *request_narrowest_spec(const collide_request *request);

/* Whether each spec's step is the same at every position. */
bool request_is_iterated(const collide_request *request);

/* Whether no spec leaves anything open. If one does, `why` names it. */
bool job_knows_every_key(const attack_job *job, iterhash_error *why);

/* The name of an open parameter among `which`; NULL if there is none. */
const char *request_open_parameter(const collide_request *request, uint32_t which);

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

/* Lengthens the strings' prefix or suffix to `length` with one letter, if it is shorter. False if
 * the strings then exceed the request's limit. */
bool attack_result_pad(attack_result *result, const collide_request *request, bool in_front,
                       size_t length, uint64_t letter);

/* Adds a sentence to the explanation. */
__attribute__((format(printf, 2, 3))) void attack_result_remark(attack_result *result,
                                                                const char *format, ...);

bool job_has_two_letters(const attack_job *job, iterhash_error *why);

#endif
