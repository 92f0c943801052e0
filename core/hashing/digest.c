/* Digests, whole or in pieces. All checks of the caller's input are here. */
#include <inttypes.h>

#include "core/kernels/hasher.h"
#include "core/text/text.h"

enum { BLOCK = ITERHASH_DIGEST_SIZE };

#define MISUSED(error, ...) ITERHASH_FAIL(error, ITERHASH_BAD_ARGUMENT, __VA_ARGS__)

/* For fewer bytes than a block. */
static void finish(const iterhash_t *hasher, const uint64_t state[3], const uint8_t *bytes,
                   size_t size, uint8_t out[BLOCK]) {
  iterhash_u128 tail = load_little(bytes, smaller(size, 8));
  if (size > 8) tail |= (iterhash_u128)load_little(bytes + 8, size - 8) << 64;
  store_block(hasher->plan.digest->finish(hasher, state, tail, size), out);
}

iterhash_status iterhash_digest(const iterhash_t *hasher, const void *bytes, size_t size,
                                uint8_t out[16]) {
  if (hasher == NULL || hasher->plan.digest == NULL || out == NULL || (bytes == NULL && size != 0))
    return ITERHASH_BAD_ARGUMENT;
  if (size != 0 && !in_alphabet(hasher, bytes, size, 8)) return ITERHASH_BAD_CHARACTER;
  uint64_t state[3] = {0};
  if (size >= BLOCK) {
    hasher->routine.absorb_wide(hasher, state, bytes, size / BLOCK);
    bytes = skip_chars(bytes, size - size % BLOCK, 8);
  }
  finish(hasher, state, bytes, size % BLOCK, out);
  return ITERHASH_OK;
}

iterhash_status iterhash_digest_start(iterhash_digest_stream *stream, const iterhash_t *hasher,
                                      iterhash_error *error) {
  if (stream == NULL || hasher == NULL) return MISUSED(error, "the stream or the hasher is NULL");
  if (hasher->plan.digest == NULL)
    return MISUSED(error, "the hash of %s is a word: use iterhash_hash",
                   iterhash_family_at(hasher->params.family)->name);
  *stream = (iterhash_digest_stream){.hasher = hasher};
  return ITERHASH_OK;
}

iterhash_status iterhash_digest_add(iterhash_digest_stream *stream, const void *bytes, size_t size,
                                    iterhash_error *error) {
  const iterhash_t *hasher = stream->hasher;
  if (size == 0) return ITERHASH_OK;
  if (bytes == NULL) return MISUSED(error, "the bytes are NULL");
  if (!in_alphabet(hasher, bytes, size, 8))
    return iterhash_refuse_character(hasher, bytes, stream->size, 8, error);
  const uint8_t *next = bytes;
  size_t held = stream->size % BLOCK;
  stream->size += size;
  if (held != 0) {
    size_t taken = smaller(size, BLOCK - held);
    memcpy(stream->pending + held, next, taken);
    if (held + taken < BLOCK) return ITERHASH_OK;
    hasher->routine.absorb_wide(hasher, stream->state, stream->pending, 1);
    next += taken;
    size -= taken;
  }
  if (size >= BLOCK) hasher->routine.absorb_wide(hasher, stream->state, next, size / BLOCK);
  memcpy(stream->pending, next + size - size % BLOCK, size % BLOCK);
  return ITERHASH_OK;
}

iterhash_status iterhash_digest_join(iterhash_digest_stream *stream,
                                     const iterhash_digest_stream *second, iterhash_error *error) {
  const iterhash_t *hasher = stream->hasher;
  if (second->hasher != hasher) return MISUSED(error, "the two streams have different hashers");
  if (stream->size % BLOCK != 0)
    return MISUSED(error, "the first stream has %" PRIu64 " bytes, which is not whole blocks of 16",
                   stream->size);
  iterhash_digest_stream joined = *second;
  if (__builtin_add_overflow(stream->size, second->size, &joined.size))
    return ITERHASH_FAIL(error, ITERHASH_TOO_LONG, "together the streams have 2^64 bytes or more");
  store_sum(hasher->plan.digest->join(hasher, load_sum(stream->state), load_sum(second->state),
                                      second->size / BLOCK),
            joined.state);
  *stream = joined;
  return ITERHASH_OK;
}

void iterhash_digest_finish(const iterhash_digest_stream *stream, uint8_t out[16]) {
  finish(stream->hasher, stream->state, stream->pending, stream->size % BLOCK, out);
}
