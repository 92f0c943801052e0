/* What a change to a string does to hashes that are linear in it. Each function takes a block
 * whole, and tries it on the order's specs. */
#ifndef FUZZ_PAPER_ATTACKS_SEARCHES_EFFECTS_H
#define FUZZ_PAPER_ATTACKS_SEARCHES_EFFECTS_H

#include "fuzz/models/solve/congruences.h"
#include "fuzz/models/solve/long_xor_basis.h"
#include "fuzz/paper/attacks/order.h"

/* Whether the hash is one or two weighted sums of the characters, or is linear over GF(2). */
bool is_sum_of_characters(algebra step);
bool is_linear_in_bits(algebra step);

/* For such sums: sets each congruence's modulus, and returns how many there are. */
size_t sums_start(const block_order *order, congruence *rows);

/* The sums that a block gives, and those that the order's targets have. */
void sums_of_block(const block_order *order, const uint64_t *chars, size_t count, wide *sums);
void sums_of_targets(const block_order *order, wide *sums);

/* a - b, modulo the row's modulus. */
wide sums_difference(const congruence *row, wide a, wide b);

/* For hashes that are linear over GF(2): the same two things as bits, side by side. */
long_vector bits_of_block(const block_order *order, const uint64_t *chars, size_t count);
long_vector bits_of_targets(const block_order *order);
long_vector bits_difference(long_vector a, const long_vector *b);

/* An empty basis for such vectors. */
long_xor_basis bits_basis(const block_order *order);

#endif
