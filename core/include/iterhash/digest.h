/* The families whose hash is 16 bytes: poly1305, ghash and polyval. Their characters are bytes.
 *
 * This code is an oracle for tests. It is not constant-time, it does not erase keys, and it must
 * never be given a secret. */
#ifndef ITERHASH_DIGEST_H
#define ITERHASH_DIGEST_H

#include "iterhash/error.h"
#include "iterhash/linkage.h"
#include "iterhash/params.h"

ITERHASH_BEGIN_API

struct iterhash;

/* Writes `out` only on success. A family whose hash fits a word is a bad argument. `bytes` may be
 * NULL when `size` is 0. */
iterhash_status iterhash_digest(const struct iterhash *hasher, const void *bytes, size_t size,
                                uint8_t out[16]);

/* A digest in progress. Copy it to fork it. The hasher must outlive it. */
typedef struct iterhash_digest_stream {
  const struct iterhash *hasher;
  uint64_t state[3];                     /* after the whole blocks */
  uint64_t size;                         /* of all that was added */
  uint8_t pending[ITERHASH_DIGEST_SIZE]; /* the last size % 16 bytes */
} iterhash_digest_stream;

/* Only after success may the stream be used. */
iterhash_status iterhash_digest_start(iterhash_digest_stream *stream, const struct iterhash *hasher,
                                      iterhash_error *error);

/* Pieces may have any size. A failure leaves the stream as it was. */
iterhash_status iterhash_digest_add(iterhash_digest_stream *stream, const void *bytes, size_t size,
                                    iterhash_error *error);

/* Adds all that `second` has taken, in time logarithmic in its size. Both have the same hasher, and
 * `stream` has taken whole blocks only. */
iterhash_status iterhash_digest_join(iterhash_digest_stream *stream,
                                     const iterhash_digest_stream *second, iterhash_error *error);

/* The digest of all that was added. The stream can go on afterwards. */
void iterhash_digest_finish(const iterhash_digest_stream *stream, uint8_t out[16]);

ITERHASH_END_API

#endif
