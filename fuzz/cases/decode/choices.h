/* Where a decoder's decisions come from.
 *
 * The first bytes of an input each make one coarse decision, so a mutation elsewhere keeps the path
 * that made the input interesting. Every detail comes from a generator seeded by the whole input,
 * so each mutation tries new values on that path, and no engine can get stuck on a costly case.
 * The remaining bytes may stand in the case as they are, where comparison tracing can find them. */
#ifndef FUZZ_CASES_DECODE_CHOICES_H
#define FUZZ_CASES_DECODE_CHOICES_H

#include "fuzz/cases/decode/decode.h"
#include "fuzz/cases/steer/boundary.h"

typedef enum decision {
  DECIDE_SUBJECT, /* the family or the operation */
  DECIDE_FIELD_KIND,
  DECIDE_BITS,
  DECIDE_MODULUS,
  DECIDE_WIDTH,
  DECIDE_ALPHABET,
  DECIDE_SIGNED,
  DECIDE_LENGTH,
  DECIDE_BATCH,
  DECIDE_LITERAL,
  DECISION_COUNT
} decision;

typedef struct choices {
  const uint8_t *data;
  size_t size;
  iterhash_rng rng;
  bool steering;
  bool extended; /* it may make the choices that no input of the first release could */
} choices;

choices choices_of(const uint8_t *data, size_t size, const decode_scope *scope);

/* Below `count`, which is at most 256. An input too short to say leaves it to the generator. */
uint32_t decide(choices *from, decision which, uint32_t count);

/* True for one value of the byte in `odds`. */
static inline bool decide_rarely(choices *from, decision which, uint32_t odds) {
  return decide(from, which, odds) == odds - 1;
}

/* One case in so many takes its characters or operands from the input as they are. */
enum { ODDS_LITERAL = 4 };

/* Up to `max`: uniform or, while steering, often a boundary value. */
uint64_t choose_value(choices *from, uint64_t max);

/* Reads the `index`-th little-endian word of `size` bytes after the decisions, if there is one. */
bool literal_word(const choices *from, size_t index, size_t size, uint64_t *word);

#endif
