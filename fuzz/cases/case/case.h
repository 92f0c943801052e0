/* A case: one concrete thing to test, independent of the bytes that an engine made it from. */
#ifndef FUZZ_CASES_CASE_CASE_H
#define FUZZ_CASES_CASE_CASE_H

#include "fuzz/cases/case/reserve.h"
#include "iterhash/iterhash.h"
#include "reference/wide.h"

#define CASE_MAX_CHARS ((size_t)1 << 21)
#define CASE_MAX_CUTS 8
#define CASE_MAX_BATCH 80
#define CASE_MAX_REPEATED 1024             /* characters that repeat, */
#define CASE_MAX_BYTES (UINT64_C(1) << 36) /* and the bytes that they fill */
#define JOIN_LEAST_SIZE 1024               /* shorter strings do not have every hash */

/* Two hashes to be combined, in place of the strings that have them. */
typedef struct hash_join {
  wide first, second;
  uint64_t first_size, size; /* of those strings; a `size` of 0 stands for no join */
} hash_join;

/* How a user's code gets a string. For the core it is all 0. */
typedef struct delivery {
  uint64_t length;      /* if not 0, it exceeds `count`, and the characters repeat up to it */
  uint64_t piece_limit; /* if not 0, longer pieces are cut further, into pieces of this size */
  uint64_t rolls;       /* steps of a window, which ends with the string */
  placement_kind placement;
  uint32_t context_alignment; /* the address modulo 64, before it is rounded to suit the type */
  hash_join join;
} delivery;

typedef struct hash_case {
  iterhash_params params; /* valid, with none open */
  uint64_t *chars;        /* from malloc; each fits `width` */
  size_t count;
  uint32_t width;             /* 8, 16, 32 or 64 */
  uint32_t alignment;         /* the address modulo 64: a multiple of width / 8 */
  size_t cuts[CASE_MAX_CUTS]; /* where streaming starts a new piece: ascending, up to `count` */
  size_t cut_count;
  size_t batch[CASE_MAX_BATCH]; /* the batch call's strings: the i-th is this many characters, */
  size_t batch_count;           /* up to `count`, of `chars` rotated left by i */
  delivery given;
} hash_case;

/* Which values of a field operation may be any word that is congruent to an element. */
enum { UNREDUCED_IN = 1, UNREDUCED_OUT = 2 };

typedef struct field_case {
  iterhash_field_params field; /* valid */
  iterhash_op op;
  uint64_t a, b; /* in range, unless UNREDUCED_IN is set */
  uint32_t unreduced;
} field_case;

/* For targets whose input is its own best description, such as the parsers. */
typedef struct bytes_case {
  char target[32];
  uint8_t *data; /* from malloc */
  size_t size;
} bytes_case;

typedef enum case_kind { CASE_HASH, CASE_FIELD, CASE_BYTES } case_kind;

/* Only the member that `kind` names is in use, and the others are zero. A hash case may hold a
 * character outside the alphabet, or be longer than its key: the core must then refuse it. */
typedef struct test_case {
  case_kind kind;
  hash_case hash;
  field_case field;
  bytes_case bytes;
} test_case;

void case_copy(const test_case *source, test_case *copy);

/* Safe on a zeroed or already released case. */
void case_release(test_case *released);

/* Replaces `made` by the input of a target, as it is. */
void case_from_bytes(const char *target, const uint8_t *data, size_t size, test_case *made);

/* Removes `count` characters from `start` on, and keeps the cuts and the batch in range. */
void case_remove_chars(hash_case *edited, size_t start, size_t count);

/* Shortens the string, be it a repeated one or not. */
void case_truncate(hash_case *edited, uint64_t length);

static inline uint64_t case_length(const hash_case *tested) {
  return tested->given.length != 0 ? tested->given.length : tested->count;
}

/* The largest character that is in the alphabet and fits the width. */
static inline uint64_t case_largest_char(const hash_case *tested) {
  uint64_t widest = UINT64_MAX >> (64 - tested->width);
  return tested->params.max_char < widest ? tested->params.max_char : widest;
}

/* Whether the characters are in the alphabet, and no more than the key is long enough for. */
bool case_has_hash(const hash_case *tested);

#endif
