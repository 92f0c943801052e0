/* Specs that a test knows to be valid. */
#ifndef TESTS_REFERENCE_SPECS_H
#define TESTS_REFERENCE_SPECS_H

#include "iterhash/spec.h"
#include "tests/support/unit.h"

static inline iterhash_params parsed(const char *spec) {
  iterhash_params params;
  iterhash_error error;
  if (iterhash_params_parse(spec, 0, &params, &error) != ITERHASH_OK)
    fail_msg("%s: %s", spec, error.message);
  return params;
}

/* For a family that has no spec chosen for it in a test. */
#define SMALLEST_SPEC "%s:bits=2,alphabet=2"

/* Small enough to enumerate, with each kind of open parameter somewhere. */
static const char *const small_specs[] = {
    "cwpoly:p=2",
    "cwpoly:p=5,alphabet=3",
    "cwpoly:bits=3,alphabet=2,init=random",
    "cwpoly:bits=2,t=2,init=random",
    "cwpoly-zeta:p=5,alphabet=3",
    "cwpoly-zeta:bits=2,alphabet=3,init=random",
    "cwpoly-zeta:p=7,t=3,alphabet=2",
    "multilinear:p=3,length=4",
    "multilinear:bits=1,length=3",
    "zobrist:bits=1,alphabet=2,length=4",
    "zobrist:bits=2,alphabet=1,length=4",
    "tabulated:bits=2,alphabet=3",
    "tabulated:bits=3,table=1/6",
    "shift-tabulated:bits=3,alphabet=2,init=1",
    "pearson:bits=2,alphabet=3",
    "pearson:bits=2,alphabet=2,init=1",
    "pearson:bits=2,alphabet=3,table=2/0/3/1",
    "generalized-pearson:bits=1",
    "generalized-pearson:bits=2,alphabet=2",
    "division:bits=1",
    "division:bits=5,alphabet=3",
    "division:bits=3,alphabet=2,init=random",
    "shoup:bits=4,k=2,alphabet=3",
    "shoup:bits=3,k=3,alphabet=2,init=random",
    "bernstein:bits=4,shift=1,alphabet=3",
    "fnv1:bits=5,mul=6,alphabet=2",
    "fnv1a:bits=7,mul=19,alphabet=2",
    "fnv1a:bits=64,mul=0x100000001b3,init=5,alphabet=3",
    "sax:bits=4,left=1,right=2,alphabet=3",
    "sxx:bits=4,left=2,right=1,alphabet=2",
    "power-of-two:bits=1",
    "power-of-two:bits=3,alphabet=3",
    "cyclic-counter:bits=2,alphabet=1",
    "cyclic-counter:bits=1",
    "crc:bits=3,poly=6,refin=1,alphabet=3,init=random",
    "fletcher:bits=4,alphabet=3,init=random",
    "karp-rabin:mod=6,offset=-1,alphabet=3",
    "karp-rabin:mod=5,ascending=1,alphabet=2",
};

#endif
