/* The verdicts as one self-contained HTML page, with the paper's three figures computed afresh. */
#ifndef FUZZ_PAPER_CLAIMS_PAGE_H
#define FUZZ_PAPER_CLAIMS_PAGE_H

#include "fuzz/paper/claims/claims.h"

/* The page's title, by which output_check knows an earlier one. */
#define CLAIMS_PAGE_MARK "<title>The paper&#39;s claims</title>"

/* All or nothing. */
bool claims_write_page(const char *path, const claim_outcome *outcomes, size_t count,
                       iterhash_error *error);

#endif
