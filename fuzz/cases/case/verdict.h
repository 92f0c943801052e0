/* What running one case showed. Crashes and hangs never get as far as a verdict. */
#ifndef FUZZ_CASES_CASE_VERDICT_H
#define FUZZ_CASES_CASE_VERDICT_H

#include <stdbool.h>

typedef struct verdict {
  char cause[128];  /* equal for every input that meets one fault, such as "cwpoly avx2 stream" */
  char detail[512]; /* one line with the values that differ */
} verdict;

/* Fills in a verdict and returns false, which is what a run that fails returns. */
__attribute__((format(printf, 3, 4))) bool verdict_fail(verdict *failure, const char *cause,
                                                        const char *format, ...);

#endif
