/* Solves for hashes that look each byte up. The strings of one byte give the table away. */
#include <inttypes.h>
#include <string.h>

#include "fuzz/check/harness/expected.h"
#include "fuzz/check/infer/quiz.h"
#include "fuzz/models/model.h"
#include "fuzz/support/memory.h"

enum { BYTES = 256, POLY_TRIALS = 32 };

/* Two states that differ in the top bit, each times x, differ by the polynomial as well. */
static uint64_t find_poly(quiz *held) {
  uint64_t chars[80], states[2] = {0}, next[2] = {0};
  const size_t count = smaller(COUNT_OF(chars), held->longest);
  for (size_t i = 0; i < POLY_TRIALS && count != 0; i++) {
    quiz_draw_ascii(held, chars, count - 1);
    chars[count - 1] = 'a';
    uint64_t state = quiz_ask(held, chars, count - 1), top = state >> (held->bits - 1) & 1;
    states[top] = state;
    next[top] = quiz_ask(held, chars, count);
  }
  return (next[0] ^ next[1] ^ (states[0] ^ states[1]) << 1) & low_mask(held->bits);
}

static void fill_table(const uint64_t *of_byte, bool has_zero, iterhash_params *guess) {
  const algebra step = algebra_of(guess);
  const uint64_t moved_init =
      expected_hash(&(hash_case){*guess, &(uint64_t){0}, 1, .width = 8}, 0, 1, false).words[0];
  for (size_t c = !has_zero; c < BYTES; c++)
    guess->table[c] = step.form == STEP_MULTIPLY_ADD ? ring_sub(&step.ring, of_byte[c], moved_init)
                                                     : of_byte[c] ^ moved_init;
}

/* A C string cannot hold 0, but the entry for that is the one which a permutation has left. */
static void fill_by_state(const uint64_t *of_byte, bool has_zero, iterhash_params *guess) {
  uint64_t left = 0;
  for (size_t c = 0; c < BYTES; c++) left ^= guess->table[(guess->init ^ c) % BYTES] = of_byte[c];
  if (!has_zero) guess->table[guess->init % BYTES] = left;
}

void guess_table(quiz *held) {
  if (held->task->width != 8) return;
  const bool has_zero = !held->task->terminated;
  const uint64_t init = quiz_ask_empty(held), poly = find_poly(held);
  uint64_t of_byte[BYTES] = {0};
  for (uint64_t c = !has_zero; c < BYTES; c++) of_byte[c] = ASK(held, c) & low_mask(held->bits);
  for (iterhash_family_id id = 0; id < ITERHASH_FAMILY_COUNT; id++) {
    const iterhash_family *family = iterhash_family_at(id);
    const bool by_state =
        family->table == ITERHASH_TABLE_PERMUTATION || family->table == ITERHASH_TABLE_BY_STATE;
    if (family->table != ITERHASH_TABLE_BY_CHARACTER && (!by_state || held->bits != 8)) continue;
    AUTO_FREE char *with_poly = (family->accepts & ITERHASH_PARAM_POLY) != 0
                                    ? text_format(",poly=%" PRIu64, poly)
                                    : text_copy("");
    AUTO_FREE char *spec = text_format("%s:bits=%" PRIu32 ",init=%" PRIu64 ",alphabet=256,seed=1%s",
                                       family->name, held->bits, init, with_poly);
    iterhash_params guess;
    if (iterhash_params_parse(spec, 0, &guess, NULL) != ITERHASH_OK) continue;
    memset(guess.table, 0, BYTES * sizeof *guess.table);
    (by_state ? fill_by_state : fill_table)(of_byte, has_zero, &guess);
    quiz_guess(held, &guess);
    iterhash_params_release(&guess);
  }
}
