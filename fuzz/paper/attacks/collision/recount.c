#include "fuzz/paper/attacks/collision/recount.h"

#include "fuzz/paper/attacks/collision/follow.h"
#include "fuzz/paper/attacks/collision/keys.h"
#include "fuzz/paper/attacks/digits.h"
#include "fuzz/support/memory.h"
#include "reference/exact/exact.h"
#include "reference/exact/keys.h"

/* Making a hasher costs about as much as hashing SET_UP_CHARS characters. */
enum { MAX_CHARS_HASHED = 1 << 23, SET_UP_CHARS = 1 << 11 };
#define MAX_SECONDS 0.25

static bool all_collide(const collision *known, const iterhash_params *keyed) {
  iterhash_t *hasher = hasher_of(keyed);
  const wide hash = follow_on_core(hasher, &known->strings[0]);
  size_t agreeing = 1;
  while (agreeing < known->count &&
         wide_equals(follow_on_core(hasher, &known->strings[agreeing]), hash))
    agreeing++;
  iterhash_free(hasher);
  return agreeing == known->count;
}

static bool recount_on_core(const collision *known, mpq_t probability) {
  const iterhash_params *params = &known->params;
  uint64_t cost = known->count * smaller(collision_longest(known), WORD_MAX_LENGTH) + SET_UP_CHARS;
  if (exact_keys_log2(params, params->table_size) >= bit_length(MAX_CHARS_HASHED / cost))
    return false;
  uint64_t count = 0, colliding = 0;
  exact_keys keys;
  if (!exact_keys_open(&keys, params, NULL, params->table_size)) out_of_memory();
  for (bool more = true; more; more = exact_keys_next(&keys), count++)
    colliding += all_collide(known, &keys.key);
  exact_keys_close(&keys);
  mpq_set_ui(probability, colliding, count);
  mpq_canonicalize(probability);
  return true;
}

/* The reference counts roots or factors at any size, and varies only the entries that are read. */
static bool recount_on_reference(const collision *known, mpq_t probability) {
  if (known->count != 2 || collision_longest(known) > WORD_MAX_LENGTH) return false;
  word spelled[2] = {0};
  for (size_t i = 0; i < 2; i++) run_string_spell(&known->strings[i], &spelled[i]);
  exact_result result;
  bool ok = exact_pair(&known->params, (exact_string){spelled[0].chars, spelled[0].count},
                       (exact_string){spelled[1].chars, spelled[1].count}, MAX_SECONDS, &result);
  if (ok) mpq_set(probability, result.probability);
  exact_result_release(&result);
  for (size_t i = 0; i < 2; i++) word_release(&spelled[i]);
  return ok;
}

static bool recount_alone(const collision *known, mpq_t probability) {
  return !is_digest(&known->params) &&
         (recount_on_reference(known, probability) || recount_on_core(known, probability));
}

/* Keys are drawn independently. Residues may agree more often than hashes do, which is not counted.
 */
bool collision_recount(const collision *known, mpq_t probability) {
  mpq_set_ui(probability, 1, 1);
  FRACTION(factor);
  for (size_t i = 0; i <= known->more_specs; i++) {
    if (known->specs[i].open == 0) continue;
    const collision alone = {
        .params = known->specs[i], .strings = known->strings, .count = known->count};
    if (!recount_alone(&alone, factor) || (known->modulo != 0 && mpq_cmp_ui(factor, 1, 1) != 0))
      return false;
    mpq_mul(probability, probability, factor);
  }
  return true;
}
