#include "fuzz/check/harness/expected.h"

#include <string.h>

#include "fuzz/cases/case/any_hash.h"
#include "fuzz/models/model.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"

static bool is_same_function(const iterhash_params *a, const iterhash_params *b) {
  /* A difference in the padding only costs a new hasher. */
  return memcmp((const uint8_t *)a, (const uint8_t *)b, offsetof(iterhash_params, table)) == 0 &&
         a->table_size == b->table_size &&
         (a->table_size == 0 || memcmp(a->table, b->table, a->table_size * sizeof *a->table) == 0);
}

/* It lasts until the next call. */
static const iterhash_t *hasher_for(const iterhash_params *params) {
  static iterhash_t *hasher;
  if (hasher != NULL && is_same_function(iterhash_get_params(hasher), params)) return hasher;
  iterhash_free(hasher);
  hasher = iterhash_from_params(params, iterhash_kernel_best(), NULL);
  if (hasher == NULL) out_of_memory();
  return hasher;
}

/* `second` may be the same stream. */
static bool join_streams(const iterhash_t *hasher, any_stream *first, any_stream second) {
  if (first->is_digest)
    return iterhash_digest_join(&first->digest, &second.digest, NULL) == ITERHASH_OK;
  /* Where the hash is not the state, as when a last step follows, this would be wrong. */
  iterhash_stream *a = &first->word, *b = &second.word;
  if (iterhash_stream_hash(a) != a->state || iterhash_stream_hash(b) != b->state ||
      iterhash_combine(hasher, a->state, a->count, b->state, b->count, &a->state, NULL) !=
          ITERHASH_OK)
    return false;
  a->count += b->count;
  return true;
}

static wide repeated_hash(const hash_case *tested, uint64_t first, uint64_t length) {
  const iterhash_t *hasher = hasher_for(&tested->params);
  /* Whole blocks, and enough of them for the stream to be fast. */
  const size_t unit = larger(1, tested->count * WIDE_BLOCK * (CASE_MAX_REPEATED / tested->count));
  AUTO_FREE uint64_t *chars = allocate(unit, sizeof *chars);
  for (size_t i = 0; i < unit; i++) chars[i] = tested->chars[(first + i) % tested->count];
  any_stream whole, doubled;
  any_stream_start(&whole, hasher);
  doubled = whole;
  any_stream_add(&doubled, chars, unit, 64, NULL);
  for (uint64_t units = length / unit; units != 0; units /= 2)
    if ((units % 2 == 1 && !join_streams(hasher, &whole, doubled)) ||
        !join_streams(hasher, &doubled, doubled))
      break;
  while (any_stream_count(&whole) < length &&
         any_stream_add(&whole, chars, smaller(unit, length - any_stream_count(&whole)), 64,
                        NULL) == ITERHASH_OK)
    continue;
  return any_stream_hash(&whole).value;
}

wide expected_hash(const hash_case *tested, uint64_t first, uint64_t end, bool by_gmp) {
  if (tested->given.length != 0) return repeated_hash(tested, first, end - first);
  if (by_gmp) return reference_digest(&tested->params, tested->chars + first, end - first);
  return any_hash(hasher_for(&tested->params), tested->chars + first, end - first, 64).value;
}

/* The first string is whole blocks, and each block of the second multiplies its state once more. */
static bool join_digests(const iterhash_params *params, const hash_join *join, wide *joined) {
  const algebra step = algebra_of(params);
  if (step.wide->set_mask != NULL) return false;
  const wide_field *in = step.wide->field;
  wide jump =
      wide_power(in, step.wide_multiplier, wide_of((join->size + WIDE_BLOCK - 1) / WIDE_BLOCK));
  wide state = in->add(in->multiply(step.wide->state_of_hash(params, join->first, 0), jump),
                       step.wide->state_of_hash(params, join->second, 0));
  uint64_t bytes[WIDE_BLOCK];
  step.wide->write(state, bytes);
  *joined = wide_of(0);
  for (uint32_t i = 0; i < WIDE_BLOCK; i++) *joined = wide_with_bits(*joined, 8 * i, bytes[i]);
  return true;
}

bool expected_join(const iterhash_params *params, const hash_join *join, wide *joined) {
  if (is_digest(params)) return join_digests(params, join, joined);
  *joined = wide_of(0);
  return iterhash_combine(hasher_for(params), join->first.words[0], join->first_size,
                          join->second.words[0], join->size, &joined->words[0],
                          NULL) == ITERHASH_OK;
}

bool expected_to_roll(const iterhash_params *params) {
  const algebra step = algebra_of(params);
  return !step.ascends || ring_inverse(&step.ring, step.rise) != 0;
}

uint64_t field_reduce(const iterhash_field_params *field, uint64_t word) {
  if (field->p != 0) return word % field->p;
  for (uint32_t bit = 63; bit >= field->bits; bit--)
    if (word >> bit & 1) word ^= UINT64_C(1) << bit ^ field->poly << (bit - field->bits);
  return word;
}
