/* A corrupt certificate must change the verdict of the claim that rests on it. */
#include "fuzz/paper/claims/claims.h"
#include "fuzz/support/memory.h"
#include "tests/support/unit.h"

/* A claim with copies of its certificates, of which the chosen one's arrays can be changed. */
typedef struct forgery {
  claim forged;
  certificate *certificates, *chosen;
  weighted_member *members;
  weighted_pair *pairs;
  char *text;
} forgery;

static size_t count_certificates(const claim *tested) {
  size_t count = 0;
  for (const certificate *next = tested->certificates;
       next != NULL && next->member_count + next->pair_count > 0; next++)
    count++;
  return count;
}

static forgery forge(const claim *tested, size_t index) {
  forgery made = {.forged = *tested};
  made.certificates =
      duplicate(tested->certificates, count_certificates(tested) + 1, sizeof(certificate));
  made.forged.certificates = made.certificates;
  certificate *chosen = made.chosen = &made.certificates[index];
  made.members = allocate(chosen->member_count, sizeof *made.members);
  made.pairs = allocate(chosen->pair_count, sizeof *made.pairs);
  for (size_t i = 0; i < chosen->member_count; i++) made.members[i] = chosen->members[i];
  for (size_t i = 0; i < chosen->pair_count; i++) made.pairs[i] = chosen->pairs[i];
  chosen->members = made.members;
  chosen->pairs = made.pairs;
  return made;
}

/* Releases the forgery. The caller releases the outcome. */
static claim_outcome judge(forgery *made) {
  claim_outcome outcome;
  iterhash_error error;
  if (!claim_test(&made->forged, &exact_reference_hasher, &outcome, &error))
    fail_msg("%s", error.message);
  free(made->certificates);
  free(made->members);
  free(made->pairs);
  free(made->text);
  return outcome;
}

/* Far too small a change for floating point to see in the longer weights. */
static void changes_last_digit(forgery *made) {
  made->members[0].weight = made->text = text_copy(made->members[0].weight);
  char *last = made->text + strlen(made->text) - 1;
  *last = *last == '1' ? '2' : '1';
}

static void makes_a_member_constant(forgery *made) {
  memset(made->members[made->chosen->member_count - 1].table, 0, sizeof made->members->table);
}

static void leaves_the_states(forgery *made) {
  made->members[0].table[0] = 8;
}

static void keeps_one_negative_member(forgery *made) {
  made->members[0].weight = "-1";
  made->chosen->member_count = 1;
}

static void drops_a_member(forgery *made) {
  made->chosen->member_count--;
}

static void drops_every_member(forgery *made) {
  made->chosen->member_count = 0;
}

static void inflates_a_pair(forgery *made) {
  made->pairs[0].weight = "1000000000000000000000000000000000000000000000000000000000000";
}

static void drops_a_pair(forgery *made) {
  made->chosen->pair_count--;
}

static void drops_every_pair(forgery *made) {
  made->chosen->pair_count = 0;
}

/* It always collides, and so would prove anything. */
static void pairs_a_string_with_itself(forgery *made) {
  made->pairs[0] = (weighted_pair){"0", "0", "1"};
  made->chosen->pair_count = 1;
}

/* Each of the next two adds a pair of no weight, so that only the check of its strings can tell. */
static void add_weightless_pair(forgery *made, const char *string) {
  size_t count = made->chosen->pair_count++;
  made->chosen->pairs = made->pairs = reallocate(made->pairs, count + 1, sizeof *made->pairs);
  made->pairs[count] = (weighted_pair){"0", string, "0"};
}

static void uses_a_longer_string(forgery *made) {
  add_weightless_pair(made, "00000");
}

static void uses_the_empty_string(forgery *made) {
  add_weightless_pair(made, "");
}

static void garbles_a_weight(forgery *made) {
  made->pairs[0].weight = "1/2";
}

typedef void corruption(forgery *made);

static size_t expect_refuted(corruption *const *corruptions, size_t count, bool of_family) {
  size_t corrupted = 0;
  for (size_t place = 0; claim_at(place) != NULL; place++) {
    const claim *tested = claim_at(place);
    for (size_t index = 0; index < count_certificates(tested); index++) {
      const certificate *stored = &tested->certificates[index];
      if ((of_family ? stored->member_count : stored->pair_count) == 0) continue;
      corrupted++;
      for (size_t i = 0; i < count; i++) {
        forgery made = forge(tested, index);
        corruptions[i](&made);
        claim_outcome outcome = judge(&made);
        if (outcome.holds || claim_as_expected(&outcome))
          fail_msg("certificate %zu of %s survives corruption %zu", index, tested->id, i);
        claim_outcome_release(&outcome);
      }
    }
  }
  return corrupted;
}

TEST(a_corrupt_family_changes_the_verdict) {
  corruption *const corruptions[] = {changes_last_digit, makes_a_member_constant,
                                     leaves_the_states,  keeps_one_negative_member,
                                     drops_a_member,     drops_every_member};
  assert_int_equal(expect_refuted(corruptions, COUNT_OF(corruptions), true), 4);
}

TEST(a_corrupt_dual_vector_changes_the_verdict) {
  corruption *const corruptions[] = {
      inflates_a_pair,      drops_a_pair,          drops_every_pair, pairs_a_string_with_itself,
      uses_a_longer_string, uses_the_empty_string, garbles_a_weight};
  assert_int_equal(expect_refuted(corruptions, COUNT_OF(corruptions), false), 4);
}

TEST(a_faithful_copy_holds) {
  for (size_t place = 0; claim_at(place) != NULL; place++) {
    if (claim_at(place)->certificates == NULL) continue;
    forgery made = forge(claim_at(place), 0);
    claim_outcome outcome = judge(&made);
    assert_true(outcome.holds);
    claim_outcome_release(&outcome);
  }
}

/* The two new weights cancel, so the scores are as before, and only their sign is at fault. */
TEST(a_negative_weight_proves_no_optimum) {
  forgery made = forge(claim_find("best-at-2", NULL), 0);
  add_weightless_pair(&made, "1");
  add_weightless_pair(&made, "1");
  made.pairs[made.chosen->pair_count - 2].weight = "1";
  made.pairs[made.chosen->pair_count - 1].weight = "-1";
  claim_outcome outcome = judge(&made);
  const json_t *optima = json_object_get(outcome.attachments, "optima");
  assert_false(outcome.holds);
  assert_true(json_is_null(json_array_get(optima, 0)));
  assert_true(json_is_string(json_array_get(optima, 1)));
  claim_outcome_release(&outcome);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_corrupt_family_changes_the_verdict),
      cmocka_unit_test(a_corrupt_dual_vector_changes_the_verdict),
      cmocka_unit_test(a_faithful_copy_holds),
      cmocka_unit_test(a_negative_weight_proves_no_optimum),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
