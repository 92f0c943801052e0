/* Who says what is right, for the core and for a user's code alike. GMP takes seconds over the
 * longest strings, so a faster judge stands in for it on some: for the core, the portable kernel
 * fed in pieces too short for any block, and for a user's code, the core. */
#ifndef FUZZ_CASES_CASE_ORACLE_H
#define FUZZ_CASES_CASE_ORACLE_H

#include "fuzz/cases/case/case.h"

typedef enum oracle {
  ORACLE_RATIONED,  /* GMP where gmp_judges says so, and for every difference */
  ORACLE_REFERENCE, /* GMP throughout */
  ORACLE_CORE       /* no GMP, so a difference is only a lead */
} oracle;

/* Depends on the case alone, so that a replay decides as the engine did. */
bool gmp_judges(const hash_case *tested);

#endif
