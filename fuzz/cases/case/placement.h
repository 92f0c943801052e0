/* Copies of strings, put where a read outside them is caught. */
#ifndef FUZZ_CASES_CASE_PLACEMENT_H
#define FUZZ_CASES_CASE_PLACEMENT_H

#include "fuzz/cases/case/reserve.h"

/* Stores each character in `width` bits. */
void store_chars(void *start, const uint64_t *chars, size_t count, uint32_t width);

/* The same in room from reserve_string. */
placed_string place_string(const uint64_t *chars, size_t count, uint32_t width, uint32_t alignment,
                           placement_kind kind);

#endif
