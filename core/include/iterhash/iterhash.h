/* Iterated string hashing. None of these functions is cryptographic.
 *
 * A hasher is immutable and can be shared between threads. Hashing allocates nothing. Characters
 * are unsigned integers of `width` bits (8, 16, 32 or 64) in native byte order, aligned for that
 * width. A hash depends on their values alone. `chars` may be NULL when `count` is 0. */
#ifndef ITERHASH_ITERHASH_H
#define ITERHASH_ITERHASH_H

#include "iterhash/combine.h"
#include "iterhash/digest.h"
#include "iterhash/error.h"
#include "iterhash/family.h"
#include "iterhash/field.h"
#include "iterhash/kernel.h"
#include "iterhash/linkage.h"
#include "iterhash/params.h"
#include "iterhash/random.h"
#include "iterhash/spec.h"

#define ITERHASH_VERSION "0.1.0"

ITERHASH_BEGIN_API

typedef struct iterhash iterhash_t;

/* A hasher on the best kernel for this CPU. NULL on failure, an open parameter included. */
iterhash_t *iterhash_new(const char *spec, iterhash_error *error);

/* The same from parameters, which it validates and copies, on a chosen kernel. */
iterhash_t *iterhash_from_params(const iterhash_params *params, iterhash_kernel kernel,
                                 iterhash_error *error);

/* Accepts NULL. */
void iterhash_free(iterhash_t *hasher);

/* The hasher's own copy, valid until it is freed. */
const iterhash_params *iterhash_get_params(const iterhash_t *hasher);

/* The bytes that the hasher holds: its table, and all that its kernel precomputed. */
size_t iterhash_memory_size(const iterhash_t *hasher);

/* Writes `hash` only on success. For a family of 128 bits, this and all below give
 * ITERHASH_BAD_ARGUMENT: see digest.h. */
iterhash_status iterhash_hash(const iterhash_t *hasher, const void *chars, size_t count,
                              unsigned width, uint64_t *hash);

/* Hashes `string_count` strings side by side, which is faster for the serial families. After a
 * failure the contents of `hashes` mean nothing. */
iterhash_status iterhash_hash_batch(const iterhash_t *hasher, const void *const *strings,
                                    const size_t *counts, size_t string_count, unsigned width,
                                    uint64_t *hashes);

/* A hash in progress. Copy it to fork it. The hasher must outlive it. */
typedef struct iterhash_stream {
  const iterhash_t *hasher;
  uint64_t state; /* the fully reduced y after `count` characters; in a CRC, their hash */
  uint64_t count;
} iterhash_stream;

void iterhash_stream_start(iterhash_stream *stream, const iterhash_t *hasher);

/* Pieces may differ in width. A failure leaves the stream as it was, and its message gives the
 * position from the start of the string, counted from 0. */
iterhash_status iterhash_stream_add(iterhash_stream *stream, const void *chars, size_t count,
                                    unsigned width, iterhash_error *error);

/* The hash of all that was added. The stream can go on afterwards. */
uint64_t iterhash_stream_hash(const iterhash_stream *stream);

/* A fixed phrase for any status. */
const char *iterhash_status_text(iterhash_status status);

ITERHASH_END_API

#endif
