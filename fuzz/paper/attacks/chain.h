/* Many strings from few collisions. A collision survives any common suffix, so blocks of w
 * alternatives each, set end to end, give the product of the w as strings. */
#ifndef FUZZ_PAPER_ATTACKS_CHAIN_H
#define FUZZ_PAPER_ATTACKS_CHAIN_H

#include "fuzz/paper/attacks/order.h"

#define MAX_FINAL_WIDTH (1 << 20)

typedef struct block_maker {
  /* `made` may hold an earlier attempt. */
  bool (*make)(const block_order *order, block *made, iterhash_error *why);
  void *context;
  bool pairs_only;
  bool repeats; /* a block holds after a copy of itself, so one serves for all slots */
} block_maker;

/* Fills the set's slots: for an aimed request, with one final block. Every block needs two letters,
 * which this checks. */
bool chain_blocks(const attack_job *job, const block_maker *maker, string_set *set,
                  iterhash_error *why);

bool block_fits(const block_order *order, uint64_t length, iterhash_error *why);

/* Two strings whose characters are `differences` apart, as letters_apart has it. */
bool block_of_differences(const block_order *order, const uint64_t *differences, size_t count,
                          block *made, iterhash_error *why);

/* Strings of the first two letters that spell, as zeros and ones, the multiples of a polynomial
 * over GF(2): 0, itself, and as many more as are wanted and fit. */
bool block_of_multiples(const block_order *order, const word *bits, block *made,
                        iterhash_error *why);

/* Runs of `first`, `first + step`, ... letters, in place of blocks. */
bool chain_runs(const attack_job *job, uint64_t letter, uint64_t first, const mpz_t step,
                string_set *set, iterhash_error *why);
bool chain_short_runs(const attack_job *job, uint64_t letter, uint64_t first, uint64_t step,
                      string_set *set, iterhash_error *why);

#endif
