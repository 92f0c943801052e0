/* The table of fuzz targets. One program per engine holds them all. */
#ifndef FUZZ_TARGETS_TARGET_H
#define FUZZ_TARGETS_TARGET_H

#include "fuzz/case/case.h"
#include "fuzz/case/verdict.h"

/* Names the target in an engine's environment. Without it, the program's own name does. */
#define TARGET_VARIABLE "ITERHASH_TARGET"

typedef struct fuzz_target {
  const char *name;
  const char *summary;
  uint32_t weight;  /* its share of a campaign's time, against the other targets' weights */
  bool no_msan;     /* it reads what an uninstrumented library wrote */
  size_t max_input; /* in bytes: longer inputs reach nothing new */
  /* Exactly one of these two is set: the bytes either decode to a case or are the case. */
  void (*decode)(const uint8_t *data, size_t size, test_case *decoded);
  bool (*run)(const uint8_t *data, size_t size, verdict *failure);
} fuzz_target;

/* NULL past the last target. */
const fuzz_target *target_at(size_t index);

/* NULL for an unknown name, and the error suggests one. */
const fuzz_target *target_find(const char *name, iterhash_error *error);

/* The case that an input stands for. Release it afterwards. */
void target_decode(const fuzz_target *target, const uint8_t *data, size_t size, test_case *decoded);

/* Runs a case of any kind. True if it passes. */
bool target_run_case(const test_case *tested, verdict *failure);

#endif
