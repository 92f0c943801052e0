/* The slow truth, on GMP. It shares the parameter structs with the core and nothing else. */
#ifndef REFERENCE_REFERENCE_H
#define REFERENCE_REFERENCE_H

#include "iterhash/params.h"
#include "reference/wide.h"

/* Requires valid parameters with none open, characters up to `max_char`, and a string that the key
 * is long enough for. A hash of 16 bytes comes as their little-endian value. */
wide reference_digest(const iterhash_params *params, const uint64_t *chars, size_t count);

/* The same for a hash of up to 64 bits. */
uint64_t reference_hash(const iterhash_params *params, const uint64_t *chars, size_t count);

/* The same in pieces of any size, for strings too long for memory. Copy a stream to fork it. */
typedef struct reference_stream {
  const iterhash_params *params;
  wide state;
  uint64_t count;
  /* In a family that takes blocks, the characters after the last whole one. `count` includes them,
   * and `state` does not. */
  uint64_t pending[ITERHASH_DIGEST_SIZE];
} reference_stream;

void reference_stream_start(reference_stream *stream, const iterhash_params *params);
void reference_stream_add(reference_stream *stream, const uint64_t *chars, size_t count);
wide reference_stream_digest(const reference_stream *stream);

/* Requires a valid field and operands in range. False where the operation is undefined: a division
 * by zero, or MULX or ROTL in a prime field. */
bool reference_field_apply(const iterhash_field_params *field, iterhash_op op, uint64_t a,
                           uint64_t b, uint64_t *result);

bool reference_is_prime(uint64_t n);

/* For the monic polynomial of degree bits/k over GF(2^k) whose other coefficients `low` packs. */
bool reference_is_irreducible(uint32_t bits, uint32_t k, uint64_t low);
uint64_t reference_default_poly(uint32_t bits);

/* The largest hash value: p - 1, karp-rabin's mod - 1, or 2^bits - 1. It is UINT64_MAX where the
 * hash is wider than a word. */
uint64_t reference_max_value(const iterhash_params *params);

/* Gives the open parameters the values that `seed=N` does. An open table must have its memory. */
void reference_key_draw(iterhash_params *params, uint64_t seed);

#endif
