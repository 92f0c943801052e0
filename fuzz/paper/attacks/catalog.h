/* Every attack, for the table. Each is defined beside those that share its reasoning. */
#ifndef FUZZ_PAPER_ATTACKS_CATALOG_H
#define FUZZ_PAPER_ATTACKS_CATALOG_H

#include "fuzz/paper/attacks/attacks.h"

extern const attack binomial_attack, birthday_attack, chained_attack, commute_attack, cycle_attack,
    double_flip_attack, exhaustive_attack, feedback_attack, forgotten_attack, irreducibles_attack,
    lattice_attack, leading_zeros_attack, linear_attack, low_bits_attack, meet_attack,
    pearson_unary_attack, suffix_attack, swap_attack, tau_attack, thue_morse_attack, top_bit_attack,
    trailing_zero_attack, unary_lcm_attack;

#endif
