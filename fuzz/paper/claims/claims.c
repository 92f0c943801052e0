#include "fuzz/paper/claims/claims.h"

#include "core/text/text.h"
#include "fuzz/paper/claims/lab.h"
#include "fuzz/paper/claims/topics/paper.h"

static const claim *const groups[] = {independence_claims, polynomial_claims,   table_claims,
                                      limit_claims,        open_problem_claims, appendix_claims};

const claim *claim_at(size_t index) {
  for (size_t group = 0; group < COUNT_OF(groups); group++)
    for (const claim *next = groups[group]; next->id != NULL; next++)
      if (index-- == 0) return next;
  return NULL;
}

static const char *id_at(const void *context, size_t index) {
  (void)context;
  const claim *found = claim_at(index);
  return found != NULL ? found->id : NULL;
}

const claim *claim_find(const char *id, iterhash_error *error) {
  size_t index = 0;
  if (iterhash_name_find(iterhash_span_of(id), "claim", id_at, NULL, &index, error) != ITERHASH_OK)
    return NULL;
  return claim_at(index);
}

const char *claim_evidence_name(claim_evidence evidence) {
  static const char *const names[] = {"exhaustive", "construction", "sample"};
  return names[evidence];
}

const char *claim_verdict_name(bool holds) {
  return holds ? "holds" : "refuted";
}

bool claim_test(const claim *tested, const exact_hasher *hasher, claim_outcome *outcome,
                iterhash_error *error) {
  *outcome = (claim_outcome){.tested = tested, .holds = true, .repair_holds = true};
  claim_lab lab = {.hasher = *hasher, .outcome = outcome};
  tested->test(&lab);
  lab.repairing = true;
  if (tested->test_repair != NULL) tested->test_repair(&lab);
  return lab_close(&lab, tested->id, error);
}

void claim_outcome_release(claim_outcome *outcome) {
  for (size_t i = 0; i < outcome->check_count; i++) {
    free(outcome->checks[i].sizes);
    free(outcome->checks[i].finding);
  }
  free(outcome->checks);
  json_decref(outcome->attachments);
  *outcome = (claim_outcome){0};
}

bool claim_as_expected(const claim_outcome *outcome) {
  return outcome->holds != outcome->tested->wrong_as_printed && outcome->repair_holds;
}

claims_tally claims_count(const claim_outcome *outcomes, size_t count) {
  claims_tally tally = {0};
  for (size_t i = 0; i < count; i++) {
    tally.holding += outcomes[i].holds;
    tally.refuted += !outcomes[i].holds;
    tally.unexpected += !claim_as_expected(&outcomes[i]);
  }
  return tally;
}
