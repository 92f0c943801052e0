/* One case for each routine of the core, at each width, in each class of length.
 *
 * An engine gives a rare routine a long string about once a minute, so a fault that needs nothing
 * but length, such as a 16-bit counter, would otherwise be left to chance. So would a carry
 * in a lazy sum, which needs one prime, one width and the right guess at how the sum is made. Each
 * such combination gets a case too, and so does a long run of the largest character.
 *
 * Last come steered cases for each family that an input's size chooses. An engine shares its time
 * out by coverage, which says nothing of carries, and this build runs them ten times as fast. */
#ifndef FUZZ_CASES_DECODE_ENUMERATION_H
#define FUZZ_CASES_DECODE_ENUMERATION_H

#include "core/hashing/routines.h"
#include "fuzz/cases/case/case.h"
#include "fuzz/support/text.h"

/* Class 0 is the empty string, and class k + 1 has the lengths from 2^k to below 2^(k+1). */
enum { ENUMERATED_WIDTHS = 4, ENUMERATED_CLASSES = 22 };

typedef struct enumerated_routine {
  iterhash_routine_info info;
  text_list specs; /* of functions that it computes, with their keys open */
} enumerated_routine;

typedef struct enumeration {
  enumerated_routine *routines;
  size_t routine_count;
  text_list over_primes;
  size_t length_cases; /* they come first */
  size_t case_count;
  uint64_t seed;
} enumeration;

/* Finds the routines by trying every family at several sizes. */
enumeration enumeration_new(uint64_t seed);
void enumeration_release(enumeration *released);

/* Cases are numbered from 0, and short strings come first. */
typedef struct enumeration_cell {
  size_t routine, width_index, length_class;
} enumeration_cell;

/* Requires one of the `length_cases`. */
enumeration_cell enumeration_cell_at(const enumeration *cases, size_t number);

/* The index of the routine that computes a function; `routine_count` if it is none of them. */
size_t enumeration_routine_of(const enumeration *cases, const iterhash_params *params);

/* Release the case afterwards. */
void enumeration_case_at(const enumeration *cases, size_t number, test_case *made);

#endif
