/* Exact probabilities over the open parameters of a family, every key being equally likely. */
#ifndef REFERENCE_EXACT_EXACT_H
#define REFERENCE_EXACT_EXACT_H

#include "iterhash/params.h"
#include "reference/number.h"

#define EXACT_DEFAULT_SECONDS 600.0
#define EXACT_MAX_BYTES 4294967296.0
#define EXACT_MAX_ARITY 4

/* Each is the largest probability over the choice of strings and of values. */
typedef enum exact_property {
  EXACT_COLLISION, /* h(s) = h(s') */
  EXACT_XOR,       /* h(s) xor h(s') = y, bit by bit in prime fields too */
  EXACT_VALUE,     /* h(s) = y */
  EXACT_PAIR,      /* the same for two strings at once, and so on */
  EXACT_TRIPLE,
  EXACT_QUAD
} exact_property;

/* In the order above, and then NULL. */
extern const char *const exact_property_names[];

/* How many strings the property speaks of. */
size_t exact_arity(exact_property property);

typedef struct exact_string {
  const uint64_t *chars;
  size_t count;
} exact_string;

/* A stand-in for reference_hash, with values in the same range. Strings of one length that collide
 * must still do so with any character appended. */
typedef struct exact_hasher {
  uint64_t (*hash)(const void *context, const iterhash_params *key, exact_string string);
  const void *context;
} exact_hasher;

extern const exact_hasher exact_reference_hasher;

/* Called often. `done` runs from 0 to 1 within each stage. */
typedef void exact_progress(void *context, const char *stage, uint64_t length, double done);

/* Only `family` and the strings are needed: 0 is a default for the rest. */
typedef struct exact_query {
  const iterhash_params *family; /* valid; an open table needs no memory */
  exact_property property;
  const exact_string *strings; /* the strings to choose among, or NULL for: */
  size_t string_count;
  uint64_t max_length;        /* all strings of 1 to this many characters, */
  bool no_trailing_zeros;     /* or just those that do not end in 0 */
  uint64_t output_mask;       /* the bits of each hash that count; by default all */
  double max_seconds;         /* work estimated to take longer is refused */
  const exact_hasher *hasher; /* giving one rules out counting by algebra */
  exact_progress *progress;
  void *progress_context;
} exact_query;

typedef enum exact_method { EXACT_BY_KEYS, EXACT_BY_ROOTS, EXACT_BY_FACTORS } exact_method;

typedef struct exact_result {
  mpq_t probability;
  char text[96]; /* the same, as in "17/32", "0" or "1" */
  exact_method method;
  uint64_t key_count;    /* enumerated; each stands for equally many that behave alike */
  uint64_t string_count; /* compared; a certain collision among short strings ends the search */
  exact_string witness[EXACT_MAX_ARITY]; /* strings that reach the probability, */
  uint64_t values[EXACT_MAX_ARITY];      /* with these values: none for a collision, one for XOR */
  size_t value_count;
  bool too_large; /* after a failure: the query was sound, but over the limit on time or memory */
  char refusal[320];
} exact_result;

/* False, with the cause in `refusal`, for a bad query or too much work. Estimates depend on the
 * query alone, not on the clock. Release the result in either case. */
bool exact_solve(const exact_query *query, exact_result *result);
void exact_result_release(exact_result *result);

/* The collision probability of two strings, if it can be had in about `max_seconds`. It can at any
 * size under cwpoly, cwpoly-zeta, division and shoup, unless the strings are very long. */
bool exact_pair(const iterhash_params *family, exact_string first, exact_string second,
                double max_seconds, exact_result *result);

/* How many values an open `t`, or an open irreducible `poly`, is drawn from. */
void exact_count_moduli(mpz_t count, const iterhash_params *family);

#endif
