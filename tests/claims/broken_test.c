/* A broken family must change the verdict of the claims about it. */
#include "fuzz/claims/claims.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

typedef uint64_t faulty_hash(iterhash_params key, exact_string string);

static uint64_t right(iterhash_params key, exact_string string) {
  return reference_hash(&key, string.chars, string.count);
}

static uint64_t starts_from_zero(iterhash_params key, exact_string string) {
  key.init = 0;
  return right(key, string);
}

static uint64_t loses_low_bit(iterhash_params key, exact_string string) {
  return right(key, string) & ~(uint64_t)1;
}

static uint64_t loses_top_bit(iterhash_params key, exact_string string) {
  return right(key, string) & reference_max_value(&key) >> 1;
}

static uint64_t drops_last_character(iterhash_params key, exact_string string) {
  string.count -= string.count > 0;
  return right(key, string);
}

static uint64_t mixes_in_length(iterhash_params key, exact_string string) {
  return right(key, string) ^ (string.count / 3 & 1);
}

static uint64_t mixes_in_first_character(iterhash_params key, exact_string string) {
  return right(key, string) ^ (string.count > 1 ? string.chars[0] & 1 : 0);
}

static uint64_t reuses_first_row(iterhash_params key, exact_string string) {
  uint64_t hash = 0;
  for (size_t i = 0; i < string.count; i++) hash ^= right(key, (exact_string){string.chars + i, 1});
  return hash;
}

static uint64_t multiplies_by_one_more(iterhash_params key, exact_string string) {
  key.mul++;
  return right(key, string);
}

static uint64_t ignores_zeta(iterhash_params key, exact_string string) {
  key.family = ITERHASH_CWPOLY;
  return right(key, string);
}

static uint64_t rotates(iterhash_params key, exact_string string) {
  key.family = ITERHASH_SHIFT_TABULATED;
  return right(key, string);
}

static uint64_t xors_for_adding(iterhash_params key, exact_string string) {
  key.family = ITERHASH_SXX;
  return right(key, string);
}

static uint64_t divides_by_x_to_the_l_plus_one(iterhash_params key, exact_string string) {
  key.poly = 1;
  return right(key, string);
}

static uint64_t always_wraps_to_zero(iterhash_params key, exact_string string) {
  key.period = (uint64_t)1 << key.bits;
  return right(key, string);
}

/* A fault that cures an erratum. */
static uint64_t takes_one_more_step(iterhash_params key, exact_string string) {
  key.init = right(key, string);
  return right(key, (exact_string){(uint64_t[]){0}, 1});
}

typedef struct fault {
  const char *claim_id;
  iterhash_family_id family;
  faulty_hash *hash;
  bool breaks_repair; /* otherwise it turns the verdict round */
} fault;

static const fault faults[] = {
    {"suffix", ITERHASH_FNV1A, mixes_in_first_character, false},
    {"pairwise-at-best", ITERHASH_GENERALIZED_PEARSON, mixes_in_length, false},
    {"multilinear", ITERHASH_MULTILINEAR, drops_last_character, false},
    {"zobrist", ITERHASH_ZOBRIST, reuses_first_row, false},
    {"permuting-needed", ITERHASH_TABULATED, loses_low_bit, false},
    {"permuting-uniform", ITERHASH_DIVISION, starts_from_zero, false},
    {"cwpoly", ITERHASH_CWPOLY, starts_from_zero, false},
    {"cwpoly-zeta", ITERHASH_CWPOLY_ZETA, ignores_zeta, false},
    {"cwpoly-xor", ITERHASH_CWPOLY, takes_one_more_step, false},
    {"cwpoly-xor", ITERHASH_CWPOLY_ZETA, ignores_zeta, true},
    {"cwpoly-tau", ITERHASH_CWPOLY, starts_from_zero, true},
    {"division", ITERHASH_DIVISION, divides_by_x_to_the_l_plus_one, false},
    {"division-xor", ITERHASH_DIVISION, divides_by_x_to_the_l_plus_one, true},
    {"tabulated", ITERHASH_TABULATED, rotates, false},
    {"tabulated-size", ITERHASH_TABULATED, starts_from_zero, false},
    {"shift-tabulated", ITERHASH_SHIFT_TABULATED, loses_top_bit, false},
    {"pearson", ITERHASH_PEARSON, loses_low_bit, false},
    {"pearson-unary", ITERHASH_PEARSON, loses_low_bit, false},
    {"pearson-divisors", ITERHASH_PEARSON, loses_low_bit, true},
    {"generalized-pearson", ITERHASH_GENERALIZED_PEARSON, loses_low_bit, false},
    {"length-bounds", ITERHASH_GENERALIZED_PEARSON, mixes_in_length, false},
    {"unary-limit", ITERHASH_CYCLIC_COUNTER, always_wraps_to_zero, false},
    {"cyclic-counter-sign", ITERHASH_CYCLIC_COUNTER, always_wraps_to_zero, true},
    {"strongly-permuting", ITERHASH_FNV1, multiplies_by_one_more, false},
    {"sax", ITERHASH_SAX, xors_for_adding, false},
    {"languages", ITERHASH_POWER_OF_TWO, loses_top_bit, false},
    {"power-of-two", ITERHASH_POWER_OF_TWO, multiplies_by_one_more, false},
};

static uint64_t hash_with_fault(const void *context, const iterhash_params *key,
                                exact_string string) {
  const fault *planted = context;
  return (key->family == planted->family ? planted->hash : right)(*key, string);
}

TEST(each_fault_changes_its_verdict) {
  for (size_t i = 0; i < COUNT_OF(faults); i++) {
    const claim *tested = claim_find(faults[i].claim_id, NULL);
    assert_non_null(tested);
    claim_outcome outcome;
    iterhash_error error;
    if (!claim_test(tested, &(exact_hasher){hash_with_fault, &faults[i]}, &outcome, &error))
      fail_msg("%s", error.message);
    bool changed =
        faults[i].breaks_repair ? !outcome.repair_holds : outcome.holds == tested->wrong_as_printed;
    if (!changed || claim_as_expected(&outcome)) fail_msg("%s survives fault %zu", tested->id, i);
    claim_outcome_release(&outcome);
  }
}

TEST(every_claim_that_holds_has_a_fault) {
  for (size_t index = 0; claim_at(index) != NULL; index++) {
    const claim *tested = claim_at(index);
    bool needs_one = !tested->wrong_as_printed || tested->repair != NULL;
    for (size_t i = 0; i < COUNT_OF(faults); i++)
      if (strcmp(faults[i].claim_id, tested->id) == 0) needs_one = false;
    if (needs_one) fail_msg("no fault is planted for %s", tested->id);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_fault_changes_its_verdict),
      cmocka_unit_test(every_claim_that_holds_has_a_fault),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
