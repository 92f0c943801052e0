/* What the symbols in the claims, their checks and the figures stand for, as HTML. */
#ifndef FUZZ_PAPER_CLAIMS_SYMBOLS_H
#define FUZZ_PAPER_CLAIMS_SYMBOLS_H

#include <stdio.h>

/* A section whose id is "symbols". */
void write_symbols(FILE *out);

#endif
