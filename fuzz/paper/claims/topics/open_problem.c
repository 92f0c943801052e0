/* The conclusion's open problem: can a family be pairwise independent on strings longer than L?
 *
 * Rename the states of each member by a uniformly random permutation. Two strings that collide with
 * probability q then take each of the N = 2^L equal pairs of values with probability q/N, and each
 * unequal one with (1 - q)/(N(N - 1)). Both are 1/N^2 just if q = 1/N. Pairwise independence needs
 * that q in any case, so only collision probabilities matter. */
#include "fuzz/paper/claims/certificates/verify.h"
#include "fuzz/paper/claims/topics/paper.h"

static const char not_a_family[] = "the stored members are not a family";
static const char not_a_dual[] = "the stored pairs are not a dual vector";

static const certificate *certificates_of(const claim_lab *lab) {
  return lab->outcome->tested->certificates;
}

static const char *spell_fraction(claim_lab *lab, const mpq_t fraction) {
  AUTO_FREE char *text = mpq_get_str(NULL, 10, fraction);
  return lab_text(lab, "%s", text);
}

static const char *spell_number(claim_lab *lab, const mpz_t number) {
  AUTO_FREE char *text = mpz_get_str(NULL, 10, number);
  return lab_text(lab, "%s", text);
}

/* The sign of probability - 1/2^L. */
static int compare_with_chance(const mpq_t probability, uint32_t bits) {
  return mpq_cmp_ui(probability, 1, UINT64_C(1) << bits);
}

static const char *family_sizes(claim_lab *lab, const certificate *given, problem_size size) {
  return lab_text(lab,
                  "L = %" PRIu32 ", %zu weighted automata, all %" PRIu64
                  " pairs of binary strings of lengths 1 to %" PRIu32,
                  size.bits, given->member_count, count_pairs(size), size.longest);
}

static const char *dual_sizes(claim_lab *lab, const certificate *given, problem_size size) {
  return lab_text(lab,
                  "L = %" PRIu32 ", all %" PRIu64
                  " automata, %zu weighted pairs of binary strings of lengths 1 to %" PRIu32,
                  size.bits, count_automata(size), given->pair_count, size.longest);
}

/* Empty unless they are a family. */
static json_t *json_members(claim_lab *lab, const certificate *given, problem_size size) {
  json_t *members = json_array();
  NUMBER(total);
  FRACTION(weight);
  if (!family_total(given, size, total)) return members;
  for (size_t i = 0; i < given->member_count; i++) {
    json_t *table = json_array();
    for (uint32_t entry = 0; entry < UINT32_C(2) << size.bits; entry++)
      json_array_append_new(table, json_integer(given->members[i].table[entry]));
    mpq_set_str(weight, given->members[i].weight, 10);
    mpq_set_den(weight, total);
    mpq_canonicalize(weight);
    json_array_append_new(
        members, json_pack("{s:s, s:o}", "weight", spell_fraction(lab, weight), "table", table));
  }
  return members;
}

static void test_independent_past_l(claim_lab *lab) {
  const problem_size size = {.bits = 3, .longest = 4};
  const certificate *given = certificates_of(lab);
  FRACTION(least);
  FRACTION(most);
  bool is_family = family_collisions(given, size, least, most);
  lab_record(lab, CLAIM_EXHAUSTIVE,
             is_family && compare_with_chance(least, size.bits) == 0 && mpq_equal(least, most),
             family_sizes(lab, given, size),
             is_family ? lab_text(lab,
                                  "pairs collide with probability at least %s and at most %s; "
                                  "claimed 1/2^L, which random names for the states make "
                                  "pairwise independent",
                                  spell_fraction(lab, least), spell_fraction(lab, most))
                       : not_a_family);
  lab_attach(lab, "members", json_members(lab, given, size));
}

/* If every pair collided with probability 1/2^L, the members' mean score would be total/2^L. So it
 * is enough that every automaton scores more. The weights may have either sign. */
static void test_none_past_l(claim_lab *lab) {
  const problem_size size = {.bits = 2, .longest = 3};
  const certificate *given = certificates_of(lab);
  FRACTION(least);
  FRACTION(mean);
  bool is_dual = dual_scores(given, size, mpq_numref(least), mpq_numref(mean));
  mpq_div_2exp(mean, mean, size.bits);
  lab_record(lab, CLAIM_EXHAUSTIVE, is_dual && mpq_cmp(least, mean) > 0,
             dual_sizes(lab, given, size),
             is_dual ? lab_text(lab,
                                "each automaton collides pairs of total weight at least %s; in a "
                                "pairwise independent family the mean would be %s",
                                spell_fraction(lab, least), spell_fraction(lab, mean))
                     : not_a_dual);
}

/* In any family the weighted mean of the pairs' collision probabilities is at least least/total.
 * As no weight is negative, so is the greatest of them. */
static bool prove_lower_bound(claim_lab *lab, const certificate *given, problem_size size,
                              mpq_t bound) {
  NUMBER(least);
  NUMBER(total);
  bool is_dual =
      dual_is_nonnegative(given) && dual_scores(given, size, least, total) && mpz_sgn(total) > 0;
  const char *finding = not_a_dual;
  if (is_dual) {
    mpq_set_num(bound, least);
    mpq_set_den(bound, total);
    mpq_canonicalize(bound);
    finding =
        lab_text(lab,
                 "each automaton collides pairs of total weight at least %s, out of %s, so "
                 "no family is below %s",
                 spell_number(lab, least), spell_number(lab, total), spell_fraction(lab, bound));
  }
  lab_record(lab, CLAIM_EXHAUSTIVE, is_dual, dual_sizes(lab, given, size), finding);
  return is_dual;
}

/* True if a family meets the lower bound, which is then the optimum. */
static bool prove_optimum(claim_lab *lab, const certificate *given, problem_size size,
                          mpq_t optimum) {
  FRACTION(least);
  FRACTION(most);
  if (!prove_lower_bound(lab, given, size, optimum)) return false;
  bool is_family = family_collisions(given, size, least, most);
  bool meets = is_family && mpq_equal(most, optimum);
  lab_record(lab, CLAIM_EXHAUSTIVE, meets, family_sizes(lab, given, size),
             is_family
                 ? lab_text(lab,
                            "at worst P[h(s) = h(s')] = %s, about %.4f; claimed to meet that bound",
                            spell_fraction(lab, most), mpq_get_d(most))
                 : not_a_family);
  return meets;
}

static void test_best_at_2(claim_lab *lab) {
  enum { BITS = 2, SHORTEST = 2, LAST_UNIVERSAL = 3, LONGEST = 4 };
  json_t *optima = json_array();
  for (uint32_t longest = SHORTEST; longest <= LONGEST; longest++) {
    FRACTION(optimum);
    const certificate *given = &certificates_of(lab)[longest - SHORTEST];
    bool proven = prove_optimum(lab, given, (problem_size){BITS, longest}, optimum);
    const char *text = spell_fraction(lab, optimum);
    json_array_append_new(optima, proven ? json_string(text) : json_null());
    if (!proven || longest < LAST_UNIVERSAL) continue;
    bool universal = compare_with_chance(optimum, BITS) <= 0;
    lab_record(lab, CLAIM_CONSTRUCTION, universal == (longest == LAST_UNIVERSAL),
               lab_text(lab, "L = %d, lengths 1 to %" PRIu32, BITS, longest),
               lab_text(lab, "%s is %s 1/2^L, so %s family is universal", text,
                        universal ? "at most" : "above", universal ? "that" : "no"));
  }
  lab_attach(lab, "optima", optima);
}

const claim open_problem_claims[] = {
    {"independent-past-l", "8",
     "At L = 3, an iterated family is pairwise independent on binary strings of up to 4 "
     "characters.",
     .test = test_independent_past_l, .certificates = independence_certificates},
    {"none-past-l-at-2", "8",
     "At L = 2, no iterated family is pairwise independent on strings of up to 3 characters, over "
     "two letters or more.",
     .test = test_none_past_l, .certificates = obstacle_certificates},
    {"best-at-2", "8",
     "At L = 2, iterated families attain the least possible collision probabilities on binary "
     "strings of up to 2, 3 and 4 characters, and universality ends at 3.",
     .test = test_best_at_2, .certificates = optimum_certificates},
    {0},
};
