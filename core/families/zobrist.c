/* One table entry for each position and character. */
#include "core/families/descriptor.h"

ITERHASH_INLINE uint64_t zobrist(const iterhash_t *hasher, uint64_t state, const void *chars,
                                 size_t count, uint64_t position, unsigned width) {
  size_t alphabet = (size_t)hasher->params.max_char + 1;
  const uint64_t *row = hasher->params.table + position * alphabet;
  for (size_t i = 0; i < count; i++, row += alphabet) state ^= row[char_at(chars, i, width)];
  return state;
}
DEFINE_POSITIONAL_ABSORB(static, zobrist)

static const iterhash_routine routine = {.absorb = BY_WIDTH(zobrist)};

const iterhash_descriptor iterhash_zobrist_descriptor = {
    {ITERHASH_ZOBRIST, "zobrist", "y ^ table[i*alphabet + c]",
     "3-wise independent on non-empty strings", TAKES(PARAM(LENGTH), PARAM(TABLE)), .max_bits = 64,
     .table = ITERHASH_TABLE_BY_POSITION_AND_CHARACTER},
    .routine = &routine};
