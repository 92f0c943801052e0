/* Tests what a collision claims, trusting none of it. */

#include "fuzz/paper/attacks/collision/follow.h"
#include "fuzz/paper/attacks/collision/keys.h"
#include "fuzz/paper/attacks/collision/recount.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

enum { DRAWN_KEYS = 8, CHARS_FOR_ALL_KEYS = 1 << 17 };

static bool are_equal(const run_string *left, const run_string *right) {
  if (run_string_length(left) != run_string_length(right)) return false;
  /* A run that outlasts both ends can lose the same length in each string. */
  size_t ends = left->head.count + left->tail.count + right->head.count + right->tail.count;
  run_string cut[2] = {*left, *right};
  NUMBER(excess);
  mpz_set(excess, mpz_cmp(left->times, right->times) < 0 ? left->times : right->times);
  mpz_sub_ui(excess, excess, ends + 1);
  if (mpz_sgn(excess) < 0) mpz_set_ui(excess, 0);
  for (size_t i = 0; i < 2; i++) {
    mpz_init(cut[i].times);
    mpz_sub(cut[i].times, (i == 0 ? left : right)->times, excess);
  }
  word spelled[2] = {0};
  bool equal = run_string_length(&cut[0]) == run_string_length(&cut[1]);
  for (size_t i = 0; equal && i < 2; i++) run_string_spell(&cut[i], &spelled[i]);
  equal = equal && word_equals(&spelled[0], &spelled[1]);
  for (size_t i = 0; i < 2; i++) word_release(&spelled[i]);
  mpz_clears(cut[0].times, cut[1].times, NULL);
  return equal;
}

static bool are_distinct(const collision *known, iterhash_error *error) {
  for (size_t i = 0; i < known->count; i++)
    for (size_t j = 0; j < i; j++)
      if (are_equal(&known->strings[j], &known->strings[i]))
        return FAILURE(error, "strings %zu and %zu are the same", j + 1, i + 1);
  return true;
}

static bool kernel_gives(const collision *known, const iterhash_params *keyed,
                         iterhash_kernel kernel, const wide *expected, iterhash_error *error) {
  iterhash_t *hasher = iterhash_from_params(keyed, kernel, error);
  bool ok = hasher != NULL;
  for (size_t i = 0; ok && i < known->count; i++) {
    const wide hash = follow_on_core(hasher, &known->strings[i]);
    if (wide_equals(hash, expected[i])) continue;
    AUTO_FREE char *actual = hash_text(keyed, hash);
    AUTO_FREE char *right = hash_text(keyed, expected[i]);
    ok = FAILURE(error, "string %zu hashes to %s on the %s kernel, but to %s on the reference",
                 i + 1, actual, iterhash_kernel_name(kernel), right);
  }
  iterhash_free(hasher);
  return ok;
}

static bool collide_under(const collision *known, const iterhash_params *keyed, wide *hash,
                          iterhash_error *error) {
  AUTO_FREE wide *hashes = allocate(known->count, sizeof *hashes);
  for (size_t i = 0; i < known->count; i++) {
    hashes[i] = follow_on_reference(keyed, &known->strings[i]);
    if (hashes_agree(hashes[i], hashes[0], known->modulo)) continue;
    AUTO_FREE char *first = hash_text(keyed, hashes[0]);
    AUTO_FREE char *other = hash_text(keyed, hashes[i]);
    return FAILURE(error, "strings 1 and %zu do not collide: the reference gives %s and %s", i + 1,
                   first, other);
  }
  *hash = hashes[0];
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    if (iterhash_kernel_available(kernel) && !kernel_gives(known, keyed, kernel, hashes, error))
      return false;
  return true;
}

static size_t keys_to_try(const collision *known, const iterhash_params *params) {
  if (params->open == 0 || mpq_cmp_ui(known->probability, 1, 1) != 0) return 1;
  uint64_t steps = collision_longest(known);
  if (can_follow_long_runs(params) && steps > iterhash_params_max_value(params))
    steps = iterhash_params_max_value(params);
  size_t affordable = CHARS_FOR_ALL_KEYS / (known->count * steps + params->table_size + 1);
  return affordable < 1 ? 1 : affordable > DRAWN_KEYS ? DRAWN_KEYS : affordable;
}

static bool verify_spec(const collision *known, size_t spec, collision_evidence *evidence,
                        iterhash_error *error) {
  const iterhash_params *params = &known->specs[spec];
  const size_t keys = keys_to_try(known, params);
  evidence->keys = larger(evidence->keys, keys);
  bool ok = true;
  for (size_t i = 0; ok && i < keys; i++) {
    bool stored = spec == 0 && i == 0 && known->key.count != 0;
    iterhash_params keyed = stored ? params_copy(params) : params_drawn(params, i + 1);
    wide hash = {0};
    ok = (!stored || iterhash_key_set(&keyed, known->key.chars, error) == ITERHASH_OK) &&
         collide_under(known, &keyed, &hash, error);
    if (i == 0) evidence->hashes[spec] = hash;
    iterhash_params_release(&keyed);
  }
  return ok ||
         (known->more_specs != 0 && FAILURE(error, "under spec %zu, %s", spec + 1, error->message));
}

bool collision_verify_hashes(const collision *known, collision_evidence *evidence,
                             iterhash_error *error) {
  *evidence = (collision_evidence){0};
  bool ok = are_distinct(known, error);
  for (size_t spec = 0; ok && spec <= known->more_specs; spec++)
    ok = verify_spec(known, spec, evidence, error);
  return ok;
}

static bool refute(const char *what, const mpq_t stated, const char *relation, const mpq_t found,
                   iterhash_error *error) {
  AUTO_FREE char *stated_text = fraction_text(stated);
  AUTO_FREE char *found_text = fraction_text(found);
  return FAILURE(error, "the %s is given as %.200s, but %s %.200s", what, stated_text, relation,
                 found_text);
}

bool collision_verify(const collision *known, collision_evidence *evidence, iterhash_error *error) {
  if (!collision_verify_hashes(known, evidence, error)) return false;
  FRACTION(probability);
  FRACTION(bound);
  evidence->recounted = collision_recount(known, probability);
  if (evidence->recounted && !mpq_equal(probability, known->probability))
    return refute("probability", known->probability, "it is", probability, error);
  mpq_set_ui(bound, 1, 1);
  if (known->modulo == 0)
    collision_bound(&known->params, shape_of_strings(known->strings, known->count), bound);
  if (mpq_cmp(known->probability, bound) > 0)
    return refute("probability", known->probability, "the proven bound is", bound, error);
  return mpq_cmp(known->bound, bound) >= 0 ||
         refute("bound", known->bound, "the proven one is", bound, error);
}
