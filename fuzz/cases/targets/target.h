/* What an engine can be aimed at. */
#ifndef FUZZ_CASES_TARGETS_TARGET_H
#define FUZZ_CASES_TARGETS_TARGET_H

#include "fuzz/cases/case/case.h"
#include "fuzz/cases/case/verdict.h"
#include "fuzz/support/json.h"

/* Names the target in an engine's environment. Without it, the program's own name does. */
#define TARGET_VARIABLE "ITERHASH_TARGET"

/* Names the folder, in an engine's environment, where a target saves results that are no failures.
 */
#define RESULTS_VARIABLE "ITERHASH_RESULTS"

typedef struct fuzz_target {
  const char *name;
  const char *summary;
  uint32_t weight;      /* its share of a campaign's time, against the other targets' weights */
  bool no_msan;         /* it reads what an uninstrumented library wrote */
  bool enumerated;      /* a campaign that has it also enumerates the routines */
  bool takes_documents; /* its inputs look like findings, whole or broken */
  size_t max_input;     /* in bytes: longer inputs reach nothing new */
  /* Exactly one of these two is set: the bytes either decode to a case or are the case. */
  void (*decode)(const uint8_t *data, size_t size, test_case *decoded);
  bool (*run)(const uint8_t *data, size_t size, verdict *failure);
} fuzz_target;

typedef struct target_set {
  const fuzz_target *items;
  size_t count;
  /* For a file of results: its entry in a report, and how it joins a copy that may exist. */
  json_t *(*describe_result)(const char *path, iterhash_error *error);
  bool (*merge_result)(const char *source, const char *copy, iterhash_error *error);
} target_set;

/* NULL for an unknown name, and the error suggests one. */
const fuzz_target *target_find(const target_set *targets, const char *name, iterhash_error *error);

/* The case that an input stands for. Release it afterwards. */
void target_decode(const fuzz_target *target, const uint8_t *data, size_t size, test_case *decoded);

/* Runs a case of any kind. True if it passes. */
bool target_run_case(const target_set *targets, const test_case *tested, verdict *failure);

#endif
