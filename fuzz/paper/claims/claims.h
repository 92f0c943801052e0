/* The claims of Lemire's "The universality of iterated hashing over variable-length strings", each
 * tested by computation. */
#ifndef FUZZ_PAPER_CLAIMS_CLAIMS_H
#define FUZZ_PAPER_CLAIMS_CLAIMS_H

#include "fuzz/paper/claims/certificates/certificate.h"
#include "fuzz/support/json.h"
#include "iterhash/error.h"
#include "reference/exact/exact.h"

typedef enum claim_evidence {
  CLAIM_EXHAUSTIVE,   /* every key, and every string up to a length */
  CLAIM_CONSTRUCTION, /* chosen strings or numbers; under every key, where keys matter */
  CLAIM_SAMPLE,       /* keys drawn from a fixed seed */
  CLAIM_EVIDENCE_COUNT
} claim_evidence;

const char *claim_evidence_name(claim_evidence evidence);

typedef struct claim_check {
  claim_evidence evidence;
  bool of_repair; /* otherwise, of the claim as printed */
  bool passed;
  char *sizes;   /* what was tried */
  char *finding; /* what came out, beside what was claimed */
} claim_check;

typedef struct claim_lab claim_lab;

typedef struct claim {
  const char *id;
  const char *section;
  const char *statement;
  void (*test)(claim_lab *lab);
  bool wrong_as_printed; /* the verdict to expect; no test reads it */
  const char *repair;    /* may be NULL */
  void (*test_repair)(claim_lab *lab);
  const certificate *certificates; /* what the test verifies; may be NULL */
} claim;

/* NULL past the last claim. */
const claim *claim_at(size_t index);

/* NULL for an unknown id, and the error suggests one. */
const claim *claim_find(const char *id, iterhash_error *error);

typedef struct claim_outcome {
  const claim *tested;
  claim_check *checks;
  size_t check_count;
  bool holds, repair_holds; /* all the checks of that part passed */
  json_t *attachments;      /* members that its JSON also has; may be NULL */
} claim_outcome;

/* Every hash of a family with a spec comes from `hasher`. False if a check could not be carried
 * out, which is no verdict. Release the outcome in either case. */
bool claim_test(const claim *tested, const exact_hasher *hasher, claim_outcome *outcome,
                iterhash_error *error);
void claim_outcome_release(claim_outcome *outcome);

/* The verdict is the expected one, and any repair holds. */
bool claim_as_expected(const claim_outcome *outcome);

typedef struct claims_tally {
  size_t holding, refuted, unexpected;
} claims_tally;

claims_tally claims_count(const claim_outcome *outcomes, size_t count);

/* "holds" or "refuted". */
const char *claim_verdict_name(bool holds);

#endif
