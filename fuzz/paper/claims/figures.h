/* The paper's table of Generalized Pearson and its two figures, as HTML. */
#ifndef FUZZ_PAPER_CLAIMS_FIGURES_H
#define FUZZ_PAPER_CLAIMS_FIGURES_H

#include "fuzz/paper/claims/lab.h"

void write_figures(claim_lab *lab, FILE *out);

#endif
