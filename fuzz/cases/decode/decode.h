/* An engine's bytes to a case. Any bytes decode, and the same bytes always to the same case. */
#ifndef FUZZ_CASES_DECODE_DECODE_H
#define FUZZ_CASES_DECODE_DECODE_H

#include "fuzz/cases/case/case.h"

/* Set to 0 in an engine's environment, this turns steering off, to measure what it is worth. */
#define STEERING_VARIABLE "ITERHASH_STEERING"

/* Longer inputs are for the families and choices that were added after the first release. */
#define HASH_INPUT_SIZE 256

/* What the caller fixes. Zeroed, it leaves everything to the bytes. */
typedef struct decode_scope {
  /* The bytes choose only the open parameters, and the case is always one that has a hash. */
  const iterhash_params *params;
  uint32_t width;
  /* With a field comes the operation, and the case is never a division by zero. */
  const iterhash_field_params *field;
  iterhash_op op;
  bool no_zero;     /* characters start at 1, as in a C string */
  bool in_pieces;   /* a user's code takes cuts too */
  size_t shortest;  /* no string is shorter */
  size_t longest;   /* if not 0, no string is longer */
  bool no_steering; /* uniform values and moderate lengths, with nothing solved for */
} decode_scope;

/* Release the case afterwards. */
void decode_hash_case(const uint8_t *data, size_t size, const decode_scope *scope,
                      test_case *decoded);
void decode_field_case(const uint8_t *data, size_t size, const decode_scope *scope,
                       test_case *decoded);

#endif
