/* Makes one call of the subject, with its input where a stray access is caught.
 *
 * This folder needs libc alone, and is also C++. It is built for other processors, and is copied
 * into standalone tests, where its names lie beside the subject's. */
#ifndef FUZZ_CHECK_CALLING_INVOKE_H
#define FUZZ_CHECK_CALLING_INVOKE_H

#include "fuzz/cases/case/reserve.h"
#include "fuzz/check/calling/arguments.h"

#define INVOCATION_MAX_CUTS 8

/* A line that is printed on standard error when a guard page is met. */
#define INVOKE_PAST_END "reads past the end"
#define INVOKE_BEFORE_START "reads before the start"
#define INVOKE_STRAY(where) "iterhash: the subject " where " of its input"

/* Words come first, so that their bytes can be swapped for another processor. */
typedef struct invocation {
  uint64_t route;
  uint64_t key_size, char_size; /* in bytes */
  uint64_t count, length;       /* the `count` characters repeat up to `length` */
  uint64_t terminated;          /* 1 if a zero follows them */
  uint64_t placement, alignment, context_alignment;
  uint64_t window; /* if not 0, the pieces end here, and the rest of the string is rolled in */
  uint64_t piece_limit, cut_count, cuts[INVOCATION_MAX_CUTS];
  uint64_t size, first_size, modulus, words[2];
  uint8_t digests[2][16];
} invocation;

enum { INVOKE_CHANGED_KEY = 1, INVOKE_CHANGED_CHARS = 2 };

typedef struct invocation_result {
  uint64_t value;
  uint64_t changed; /* INVOKE_CHANGED_ bits */
  uint8_t digest[16];
} invocation_result;

/* The characters are packed, in this processor's byte order. */
invocation_result invoke_subject(const invocation *asked, const void *key, const void *chars);

#endif
