/* The hunts pass on sound code, and fail when a family or a prediction is broken. */
#include "fuzz/paper/hunts/hunts.h"

#include "fuzz/paper/attacks/collide.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "tests/support/unit.h"

enum { CLEAN_INPUTS = 20000, MAX_INPUTS = 200000, INPUT_SIZE = 64 };

typedef bool hunt(const uint8_t *data, size_t size, verdict *failure);

/* Applied to the hashes of one family, and to the results of every attack. */
static iterhash_family_id broken_family;
static uint64_t (*hash_fault)(const iterhash_params *params, const uint64_t *chars, size_t count,
                              uint64_t hash);
static void (*prediction_fault)(attack_result *result);

__typeof__(iterhash_hash) __real_iterhash_hash, __wrap_iterhash_hash;
__typeof__(collide) __real_collide, __wrap_collide;

iterhash_status __wrap_iterhash_hash(const iterhash_t *hasher, const void *chars, size_t count,
                                     unsigned width, uint64_t *hash) {
  iterhash_status status = __real_iterhash_hash(hasher, chars, count, width, hash);
  const iterhash_params *params = iterhash_get_params(hasher);
  if (hash_fault != NULL && params->family == broken_family && count > 0)
    *hash = hash_fault(params, chars, count, *hash);
  return status;
}

bool __wrap_collide(const collide_request *request, attack_result *result, text_list *reasons) {
  bool found = __real_collide(request, result, reasons);
  if (found && prediction_fault != NULL) prediction_fault(result);
  return found;
}

/* Runs seeded random inputs until one fails with a cause that holds `cause`. */
static bool fails(hunt *run, size_t inputs, const char *cause, verdict *failure) {
  iterhash_rng rng = {1};
  for (size_t i = 0; i < inputs; i++) {
    uint8_t data[INPUT_SIZE];
    for (size_t j = 0; j < INPUT_SIZE; j++) data[j] = (uint8_t)iterhash_rng_next(&rng);
    if (!run(data, i % 4 == 0 ? i / 4 % INPUT_SIZE : INPUT_SIZE, failure) &&
        strstr(failure->cause, cause) != NULL)
      return true;
  }
  return false;
}

static void assert_caught(hunt *run, const char *cause) {
  bool caught = fails(run, MAX_INPUTS, cause, &(verdict){0});
  hash_fault = NULL;
  prediction_fault = NULL;
  if (!caught) fail_msg("no input gave '%s'", cause);
}

TEST(sound_code_passes_and_leaves_true_results) {
  AUTO_FREE char *folder = folder_create_temporary(NULL);
  setenv(RESULTS_VARIABLE, folder, 1);
  hunt *hunts[] = {hunt_constructions, hunt_search, hunt_guarantees};
  verdict failure;
  for (size_t i = 0; i < COUNT_OF(hunts); i++)
    if (fails(hunts[i], CLEAN_INPUTS, "", &failure))
      fail_msg("%s: %s", failure.cause, failure.detail);
  unsetenv(RESULTS_VARIABLE);
  text_list paths = {0};
  assert_true(folder_list(folder, &paths, NULL));
  assert_in_range(paths.count, 10, 24);
  for (size_t i = 0; i < paths.count; i++) {
    collision found;
    collision_evidence evidence;
    assert_true(collision_read(paths.items[i], &found, NULL));
    assert_true(collision_verify(&found, &evidence, NULL));
    assert_true(evidence.recounted);
    collision_release(&found);
  }
  text_list_release(&paths);
  folder_remove(folder);
}

static uint64_t lose_low_bit(const iterhash_params *params, const uint64_t *chars, size_t count,
                             uint64_t hash) {
  (void)params, (void)chars, (void)count;
  return hash & ~UINT64_C(1);
}

static uint64_t leak_first_char(const iterhash_params *params, const uint64_t *chars, size_t count,
                                uint64_t hash) {
  return count > 4 ? (hash ^ chars[0]) & low_mask(params->bits) : hash;
}

/* Every collision stays as it was, but the pair of hashes is no longer independent. */
static uint64_t subtract_key(const iterhash_params *params, const uint64_t *chars, size_t count,
                             uint64_t hash) {
  (void)chars, (void)count;
  return hash ^ params->table[0];
}

TEST(a_broken_family_is_caught) {
  static const struct {
    iterhash_family_id family;
    __typeof__(hash_fault) fault;
    hunt *run;
    const char *cause;
  } cases[] = {
      {ITERHASH_POWER_OF_TWO, leak_first_char, hunt_constructions,
       "binomial power-of-two: a predicted collision does not"},
      {ITERHASH_CWPOLY, lose_low_bit, hunt_constructions, "tau cwpoly: a collision outside"},
      {ITERHASH_CWPOLY, lose_low_bit, hunt_search, "cwpoly collision bound"},
      {ITERHASH_DIVISION, lose_low_bit, hunt_guarantees, "division collision bound"},
      {ITERHASH_MULTILINEAR, subtract_key, hunt_guarantees, "multilinear pairwise independence"},
      {ITERHASH_CWPOLY_ZETA, lose_low_bit, hunt_guarantees, "cwpoly-zeta almost strong"},
      {ITERHASH_PEARSON, lose_low_bit, hunt_guarantees, "pearson uniformity"},
      {ITERHASH_FNV1, lose_low_bit, hunt_guarantees, "fnv1 strong permutation"},
      {ITERHASH_SHIFT_TABULATED, lose_low_bit, hunt_guarantees, "shift-tabulated permutation"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    broken_family = cases[i].family;
    hash_fault = cases[i].fault;
    assert_caught(cases[i].run, cases[i].cause);
  }
}

static void lose_a_root(attack_result *result) {
  if (result->used->takes_roots && result->roots.count > 1) result->roots.count--;
}

static void claim_certainty(attack_result *result) {
  result->predicts = NULL;
}

static void halve_probability(attack_result *result) {
  if (!attack_result_is_certain(result)) mpq_div_2exp(result->probability, result->probability, 1);
}

static void repeat_a_string(attack_result *result) {
  mpz_set_ui(result->strings.step, 0);
}

static void add_a_letter(attack_result *result) {
  word_push(&result->strings.prefix, 0);
}

TEST(a_broken_prediction_is_caught) {
  static const struct {
    __typeof__(prediction_fault) fault;
    const char *cause;
  } cases[] = {
      {lose_a_root, "outside the predicted keys"}, {claim_certainty, "does not happen"},
      {halve_probability, "probability is wrong"}, {repeat_a_string, "are the same"},
      {add_a_letter, "not as requested"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    prediction_fault = cases[i].fault;
    assert_caught(hunt_constructions, cases[i].cause);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(sound_code_passes_and_leaves_true_results),
      cmocka_unit_test(a_broken_family_is_caught),
      cmocka_unit_test(a_broken_prediction_is_caught),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
