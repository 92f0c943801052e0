/* The table of attacks: every way in which `collide` can make strings. */
#ifndef FUZZ_PAPER_ATTACKS_ATTACKS_H
#define FUZZ_PAPER_ATTACKS_ATTACKS_H

#include "fuzz/models/model.h"

typedef struct collide_request collide_request;
typedef struct attack_job attack_job;
typedef struct attack_result attack_result;

typedef struct attack {
  const char *name;
  const char *summary;
  /* Whether it suits the family and what is known of the key. If not, `why` gives the reason. */
  bool (*applies)(algebra step, iterhash_error *why);
  /* NULL, or whether it is worth trying unasked. */
  bool (*is_for)(const collide_request *request);
  /* Requires that it applies. False if the job's count, length or letters rule it out. */
  bool (*build)(const attack_job *job, attack_result *result, iterhash_error *why);
  bool searches;    /* more effort may succeed where less did not */
  bool takes_roots; /* it can be told for which keys to collide */
  bool takes_goals; /* it can serve several specs at once, a modulus and a target */
  bool takes_digests;
  bool is_last_resort; /* tried only where all others have failed */
  bool on_request;     /* never picked unless it is named */
} attack;

bool applies_to_any(algebra step, iterhash_error *why);

/* NULL past the last attack. */
const attack *attack_at(size_t index);

/* NULL for an unknown name, and the error suggests one. */
const attack *attack_find(const char *name, iterhash_error *error);

#endif
