/* Hashes one string, whole or in pieces. All checks of the caller's input are here. */
#include <inttypes.h>

#include "core/kernels/hasher.h"
#include "core/text/text.h"

void iterhash_stream_start(iterhash_stream *stream, const iterhash_t *hasher) {
  *stream = (iterhash_stream){.hasher = hasher, .state = hasher->plan.start};
}

ITERHASH_NOINLINE iterhash_status iterhash_refuse_character(const iterhash_t *hasher,
                                                            const void *chars, uint64_t position,
                                                            unsigned width, iterhash_error *error) {
  size_t index = 0;
  while (char_at(chars, index, width) <= hasher->params.max_char) index++;
  return ITERHASH_FAIL(error, ITERHASH_BAD_CHARACTER,
                       "character %" PRIu64 " at position %" PRIu64
                       " is out of range: the alphabet is 0 to %" PRIu64,
                       char_at(chars, index, width), position + index, hasher->params.max_char);
}

/* A few characters are checked faster here than by a call to the kernel. */
#define CHECKED_ABSORB_AT(linkage, name, width)                                                    \
  linkage iterhash_status name##_##width(const iterhash_t *hasher, const void *chars,              \
                                         size_t count, uint64_t state, uint64_t *result,           \
                                         uint64_t position) {                                      \
    if (!(count <= ITERHASH_FEW_CHARS ? each_within(chars, count, hasher->params.max_char, width)  \
                                      : in_alphabet(hasher, chars, count, width)))                 \
      return ITERHASH_BAD_CHARACTER;                                                               \
    return hasher->routine.absorb[width_index(width)](hasher, chars, count, state, result,         \
                                                      position);                                   \
  }
EACH_WIDTH(CHECKED_ABSORB_AT, static, checked_absorb)
iterhash_absorb *const iterhash_checked_absorb[WIDTH_COUNT] = BY_WIDTH(checked_absorb);

/* Requires characters of the alphabet. */
ITERHASH_INLINE uint64_t absorb(const iterhash_t *hasher, uint64_t state, const void *chars,
                                size_t count, uint64_t position, unsigned width) {
  const iterhash_routine *routine = &hasher->routine;
  int index = width_index(width);
  size_t done = routine->absorb_blocks[index] != NULL ? count & -routine->block : 0;
  if (done != 0) state = routine->absorb_blocks[index](hasher, state, chars, done, position);
  VERIFY(state <= iterhash_params_max_value(&hasher->params));
  if (done != count)
    routine->absorb[index](hasher, skip_chars(chars, done, width), count - done, state, &state,
                           position + done);
  VERIFY(state <= iterhash_params_max_value(&hasher->params));
  return state;
}

ITERHASH_INLINE iterhash_status add(iterhash_stream *stream, const void *chars, size_t count,
                                    unsigned width, iterhash_error *error) {
  const iterhash_t *hasher = stream->hasher;
  if (hasher->plan.digest != NULL)
    return ITERHASH_FAIL(error, ITERHASH_BAD_ARGUMENT,
                         "the hash of %s is 16 bytes: use iterhash_digest",
                         iterhash_family_at(hasher->params.family)->name);
  if (!is_width(width))
    return ITERHASH_FAIL(error, ITERHASH_BAD_ARGUMENT,
                         "the width is %u: it must be 8, 16, 32 or 64", width);
  if (chars == NULL && count != 0)
    return ITERHASH_FAIL(error, ITERHASH_BAD_ARGUMENT, "the characters are NULL");
  if (count > hasher->max_length - stream->count)
    return ITERHASH_FAIL(error, ITERHASH_TOO_LONG,
                         "the string is longer than its key, which has length=%" PRIu64,
                         hasher->max_length);
  size_t block = hasher->params.max_char < low_mask(width) ? ITERHASH_CHECK_BLOCK : count;
  uint64_t state = stream->state, position = stream->count;
  while (count != 0) {
    size_t piece = smaller(count, block);
    if (!in_alphabet(hasher, chars, piece, width))
      return iterhash_refuse_character(hasher, chars, position, width, error);
    state = absorb(hasher, state, chars, piece, position, width);
    chars = skip_chars(chars, piece, width);
    position += piece;
    count -= piece;
  }
  stream->state = state;
  stream->count = position;
  return ITERHASH_OK;
}

iterhash_status iterhash_stream_add(iterhash_stream *stream, const void *chars, size_t count,
                                    unsigned width, iterhash_error *error) {
  return add(stream, chars, count, width, error);
}

uint64_t iterhash_stream_hash(const iterhash_stream *stream) {
  const iterhash_t *hasher = stream->hasher;
  if (!hasher->plan.appends_zeta) return stream->state;
  uint64_t product = iterhash_field_mul(&hasher->field, stream->state, hasher->plan.multiplier);
  return iterhash_field_add(&hasher->field, product, hasher->params.zeta);
}

ITERHASH_NOINLINE static iterhash_status hash_with_checks(const iterhash_t *hasher,
                                                          const void *chars, size_t count,
                                                          unsigned width, uint64_t *hash) {
  if (hasher == NULL || hash == NULL) return ITERHASH_BAD_ARGUMENT;
  iterhash_stream stream;
  iterhash_stream_start(&stream, hasher);
  iterhash_status status = add(&stream, chars, count, width, NULL);
  if (status == ITERHASH_OK) *hash = iterhash_stream_hash(&stream);
  return status;
}

iterhash_status iterhash_hash(const iterhash_t *hasher, const void *chars, size_t count,
                              unsigned width, uint64_t *hash) {
  /* Rotated, a width that is no multiple of 8 becomes too large. */
  uint64_t bytes = rotate_left(width, 64 - 3);
  if (!ITERHASH_LIKELY(hasher != NULL && chars != NULL && hash != NULL && bytes <= 8 &&
                       count < hasher->shortcuts[bytes].count_limit))
    return hash_with_checks(hasher, chars, count, width, hash);
  return hasher->shortcuts[bytes].absorb(hasher, chars, count, hasher->plan.start, hash, 0);
}
