/* The claims, by topic. Each array ends with a zeroed claim. */
#ifndef FUZZ_PAPER_CLAIMS_TOPICS_PAPER_H
#define FUZZ_PAPER_CLAIMS_TOPICS_PAPER_H

#include "fuzz/paper/claims/lab.h"

extern const claim independence_claims[], polynomial_claims[], table_claims[], limit_claims[],
    open_problem_claims[], appendix_claims[];

/* With one character, Generalized Pearson's keys are all the iterated functions there are. */
#define ALL_UNARY_FUNCTIONS "generalized-pearson:bits=2,alphabet=1"

/* Records that each step of every key permutes the states, and also the characters. */
void expect_strongly_permuting(claim_lab *lab, const char *spec);

void test_sax(claim_lab *lab);

/* The paper's table of Generalized Pearson at L = 2, in hundredths. */
typedef struct printed_row {
  uint64_t length, hundredths;
  bool lower_bound;
} printed_row;

#define PEARSON_TABLE_ROWS 10
extern const printed_row pearson_table[PEARSON_TABLE_ROWS];

/* Past this length the search keeps to two of the four characters, to stay quick. It then gives a
 * lower bound. */
#define PEARSON_FULL_LENGTH 9
measurement measure_pearson_row(claim_lab *lab, uint64_t length);

/* How many of the numbers 1 to `most` divide n. */
uint64_t count_divisors_up_to(uint64_t n, uint64_t most);

#endif
