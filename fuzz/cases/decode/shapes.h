/* How long strings are, and what fills them and tables. */
#ifndef FUZZ_CASES_DECODE_SHAPES_H
#define FUZZ_CASES_DECODE_SHAPES_H

#include "fuzz/cases/decode/choices.h"

/* Up to `longest`. A length near 2^k, for k from 10 to 20, has a chance of `ration` in 2^k, so that
 * each doubling takes about the same share of the time. */
size_t choose_length(choices *from, size_t longest, uint32_t ration);

/* A place from 0 to `count`: the end, the edge of a block counted from either end, or any. */
size_t choose_position(choices *from, size_t count);

/* With values from `low` to `high`: uniform or, while steering, often runs of extreme ones. */
void fill_values(choices *from, uint64_t *values, size_t count, uint64_t low, uint64_t high);

#endif
