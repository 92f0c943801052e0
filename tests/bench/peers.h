/* Other libraries, as contenders. */
#ifndef TESTS_BENCH_PEERS_H
#define TESTS_BENCH_PEERS_H

#include "tests/bench/measure.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Each hashes the bytes of the contender's string. */
contender_run run_xxh3, run_crc64;

enum { OPERAND_COUNT = 1024 };

/* Gives NTL the field GF(2^64) modulo x^64 + poly, and OPERAND_COUNT elements other than 0. */
void ntl_prepare(uint64_t poly, const uint64_t *operands);

/* The i-th repeat takes operand i, and operand i + 1 if it needs two, modulo OPERAND_COUNT. */
contender_run run_ntl_mul, run_ntl_inv;

/* What the latest repeat gave. */
uint64_t ntl_result(void);

#ifdef __cplusplus
}
#endif

#endif
