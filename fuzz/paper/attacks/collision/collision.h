/* A known collision: strings, the family under which they collide, and how likely that is. Hunts
 * and `collide --save` write it as a file, `repro` verifies it, and reports show it. */
#ifndef FUZZ_PAPER_ATTACKS_COLLISION_COLLISION_H
#define FUZZ_PAPER_ATTACKS_COLLISION_COLLISION_H

#include "fuzz/paper/attacks/strings/word.h"
#include "fuzz/support/json_file.h"

#define COLLISION_FORMAT "iterhash-collision"
#define COLLISION_VERSION 1
#define COLLISION_MARK "\"" COLLISION_FORMAT "\"" /* as output_check takes it */
#define COLLISION_MAX_STRINGS 1024
#define COLLISION_MAX_SPECS 8
#define COLLISION_MAX_FILE_SIZE ((size_t)1 << 26)

typedef struct collision {
  /* These may have open parameters. With several, or with a modulus, the probability is 1. */
  union {
    iterhash_params params;
    iterhash_params specs[COLLISION_MAX_SPECS];
  };
  size_t more_specs;
  uint64_t modulo;     /* if not 0, the hashes need only agree modulo this */
  run_string *strings; /* at least two, all different */
  size_t count;
  mpq_t probability; /* that all have one hash, over the open parameters; above 0 */
  mpq_t bound;       /* the most that the proofs allow any strings this long, or else 1 */
  word key;          /* values of the open parameters under which they collide; may be empty if
                        the probability is 1 */
  char *source;      /* the attack or the hunt that gave it */
} collision;

/* Starts one with no strings, a probability and a bound of 1, and copies of its arguments. */
void collision_init(collision *known, const iterhash_params *params, const char *source);

/* What must agree: the hash, or its residue if the modulus is not 0. */
static inline wide hash_modulo(wide hash, uint64_t modulo) {
  return modulo == 0 ? hash : wide_of((uint64_t)(wide_low(hash) % modulo));
}

static inline bool hashes_agree(wide one, wide other, uint64_t modulo) {
  return wide_equals(hash_modulo(one, modulo), hash_modulo(other, modulo));
}

/* Adds an empty string. The pointer lasts until the next is added. */
run_string *collision_add_string(collision *known);
void collision_release(collision *known);

/* Whether a document's "format" is this one, whatever its version. */
bool collision_is_document(const json_t *document);

/* False for a malformed document, whose claims it does not test. After success, release it. */
json_reader collision_from_json;
bool collision_read(const char *path, collision *known, iterhash_error *error);

json_t *collision_to_json(const collision *known);

/* All or nothing, and never in place of another kind of file. */
bool collision_write(const char *path, const collision *known, iterhash_error *error);

/* Writes it, unless the file holds a collision that is no worse, or cannot be read. Safe beside
 * other processes that do the same. Merge folders of results with this, keeping each file's name.
 */
bool collision_keep_best(const char *path, const collision *known, iterhash_error *error);

/* For two results of one name: the likelier is better, then the shorter. */
bool collision_is_better(const collision *candidate, const collision *held);

/* The length of the longest string; UINT64_MAX if it is at least that. */
uint64_t collision_longest(const collision *known);

/* Sets `bound` to what is proven for any strings as long as these. */
void collision_set_bound(collision *known);

/* Text to be freed: one string as run_string_print shows it, a number in decimal, and a fraction
 * such as "3/8". */
char *collision_string_text(const collision *known, size_t index);
char *number_text(const mpz_t number);
char *fraction_text(const mpq_t fraction);

/* Every spec, and any modulus, in one phrase. Free it. */
char *collision_specs_text(const collision *known);

/* A hash as `hash` prints it. Free it. */
char *hash_text(const iterhash_params *params, wide hash);

/* What a verification rested on. */
typedef struct collision_evidence {
  wide hashes[COLLISION_MAX_SPECS]; /* of the first string, under each spec's first key */
  size_t keys;                      /* how many keys every kernel and the reference were run with */
  bool recounted; /* the probability was computed afresh; otherwise that was out of reach */
} collision_evidence;

/* Hashes the strings afresh, on every kernel that the CPU has and on the reference, and computes
 * the probability and the bound again. False if a claim fails, and the error says which. */
bool collision_verify(const collision *known, collision_evidence *evidence, iterhash_error *error);

/* The first half alone: the strings collide under `key`, or under drawn keys if they always do. */
bool collision_verify_hashes(const collision *known, collision_evidence *evidence,
                             iterhash_error *error);

#endif
