/* What the test of a claim measures with, and records its checks in. */
#ifndef FUZZ_PAPER_CLAIMS_LAB_H
#define FUZZ_PAPER_CLAIMS_LAB_H

#include <inttypes.h>

#include "fuzz/paper/claims/claims.h"
#include "fuzz/support/memory.h"

/* Starts zeroed, apart from its hasher and, if it is to record checks, its outcome. */
struct claim_lab {
  exact_hasher hasher;
  claim_outcome *outcome;
  bool repairing;
  const char *trouble; /* why a measurement could not be made */
  void **owned;
  size_t owned_count;
};

/* Frees all that the lab gave out. False if it had trouble, and `what` then starts the message. */
bool lab_close(claim_lab *lab, const char *what, iterhash_error *error);

/* Text and zeroed characters that last until the lab closes. */
__attribute__((format(printf, 2, 3))) const char *lab_text(claim_lab *lab, const char *format, ...);
uint64_t *lab_chars(claim_lab *lab, size_t count);

#define STRING(...)                                                                                \
  ((exact_string){(const uint64_t[]){__VA_ARGS__}, COUNT_OF(((const uint64_t[]){__VA_ARGS__}))})

/* `count` zeros. */
exact_string lab_unary(claim_lab *lab, size_t count);

static inline uint64_t lab_hash(const claim_lab *lab, const iterhash_params *key,
                                exact_string string) {
  return lab->hasher.hash(lab->hasher.context, key, string);
}

void lab_record(claim_lab *lab, claim_evidence evidence, bool passed, const char *sizes,
                const char *finding);

/* Gives the claim's JSON one more member, and takes over `value`. */
void lab_attach(claim_lab *lab, const char *name, json_t *value);

/* A worst probability to compute: an exact_query, with a spec for its family. */
typedef struct trial {
  const char *spec;
  exact_property property;
  uint64_t max_length; /* 0 for the strings below, as many as the property needs */
  exact_string strings[EXACT_MAX_ARITY];
  bool no_trailing_zeros;
  uint64_t output_mask;
  const exact_hasher *variant; /* a changed family, built on the lab's hasher */
  const char *variant_name;
} trial;

typedef struct measurement {
  uint64_t numerator, denominator;
  uint64_t key_count, string_count;
  const char *sizes, *text;
} measurement;

typedef enum relation { BELOW, AT_MOST, EXACTLY, AT_LEAST, ABOVE } relation;

measurement lab_measure(claim_lab *lab, trial tried);

/* Records whether the probability stands in that relation to the fraction. */
void lab_expect(claim_lab *lab, trial tried, relation claimed, uint64_t numerator,
                uint64_t denominator);

/* The usual case: whether two strings collide under every key. */
void lab_expect_certain(claim_lab *lab, const char *spec, exact_string first, exact_string second);

/* Something to be true of each key. */
typedef struct key_test {
  const char *statement;
  bool (*passes)(claim_lab *lab, const iterhash_params *key, const void *context);
  const void *context;
} key_test;

/* Calls `visit` with every key of a spec or, unless `draws` is 0, with that many seeded ones. */
typedef void key_visitor(claim_lab *lab, const iterhash_params *key, void *context);
void lab_visit_keys(claim_lab *lab, const char *spec, uint64_t draws, key_visitor *visit,
                    void *context);

/* Records whether all those keys pass. */
#define EVERY_KEY 0
void lab_expect_of_keys(claim_lab *lab, const char *spec, uint64_t draws, key_test test);

/* A key_test whose context is two exact_strings. */
bool strings_collide(claim_lab *lab, const iterhash_params *key, const void *pair);

/* A spec of any family with this many bits, four characters, and strings of up to four. */
const char *lab_small_spec(claim_lab *lab, iterhash_family_id family, uint32_t bits);

/* Whether its step depends on the position. */
bool family_is_generalized(iterhash_family_id family);

/* Those after it are families in deployment, of which the paper claims nothing. */
#define LAST_PAPER_FAMILY ITERHASH_CYCLIC_COUNTER

#endif
