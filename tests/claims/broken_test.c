/* A broken family must change the verdict of the claims about it. */
#include "fuzz/paper/claims/claims.h"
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
  faulty_hash *hash;
  iterhash_family_id family;
  bool breaks_repair; /* otherwise it turns the verdict round */
} fault;

static const fault faults[] = {
    {"suffix", mixes_in_first_character, ITERHASH_FNV1A, false},
    {"pairwise-at-best", mixes_in_length, ITERHASH_GENERALIZED_PEARSON, false},
    {"multilinear", drops_last_character, ITERHASH_MULTILINEAR, false},
    {"zobrist", reuses_first_row, ITERHASH_ZOBRIST, false},
    {"permuting-needed", loses_low_bit, ITERHASH_TABULATED, false},
    {"permuting-uniform", starts_from_zero, ITERHASH_DIVISION, false},
    {"cwpoly", starts_from_zero, ITERHASH_CWPOLY, false},
    {"cwpoly-zeta", ignores_zeta, ITERHASH_CWPOLY_ZETA, false},
    {"cwpoly-xor", takes_one_more_step, ITERHASH_CWPOLY, false},
    {"cwpoly-xor", ignores_zeta, ITERHASH_CWPOLY_ZETA, true},
    {"cwpoly-tau", starts_from_zero, ITERHASH_CWPOLY, true},
    {"division", divides_by_x_to_the_l_plus_one, ITERHASH_DIVISION, false},
    {"division-xor", divides_by_x_to_the_l_plus_one, ITERHASH_DIVISION, true},
    {"tabulated", rotates, ITERHASH_TABULATED, false},
    {"tabulated-size", starts_from_zero, ITERHASH_TABULATED, false},
    {"shift-tabulated", loses_top_bit, ITERHASH_SHIFT_TABULATED, false},
    {"pearson", loses_low_bit, ITERHASH_PEARSON, false},
    {"pearson-unary", loses_low_bit, ITERHASH_PEARSON, false},
    {"pearson-divisors", loses_low_bit, ITERHASH_PEARSON, true},
    {"generalized-pearson", loses_low_bit, ITERHASH_GENERALIZED_PEARSON, false},
    {"length-bounds", mixes_in_length, ITERHASH_GENERALIZED_PEARSON, false},
    {"unary-limit", always_wraps_to_zero, ITERHASH_CYCLIC_COUNTER, false},
    {"cyclic-counter-sign", always_wraps_to_zero, ITERHASH_CYCLIC_COUNTER, true},
    {"strongly-permuting", multiplies_by_one_more, ITERHASH_FNV1, false},
    {"sax", xors_for_adding, ITERHASH_SAX, false},
    {"languages", loses_top_bit, ITERHASH_POWER_OF_TWO, false},
    {"power-of-two", multiplies_by_one_more, ITERHASH_POWER_OF_TWO, false},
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
    if (tested->certificates != NULL) continue; /* certificate_test.c corrupts all of those */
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
