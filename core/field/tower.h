/* GF(2^k)[x] modulo a monic polynomial of degree bits/k. An element packs its coefficients into
 * `bits` bits, lowest first, so bit i*k + j stands for g^j x^i, where g generates GF(2^k). */
#ifndef CORE_FIELD_TOWER_H
#define CORE_FIELD_TOWER_H

#include <stdbool.h>
#include <stdint.h>

/* Each requires 1 <= k < bits <= 64, k dividing bits, and low < 2^bits. */

bool iterhash_tower_is_field(uint32_t bits, uint32_t k, uint64_t low);

uint64_t iterhash_tower_mul(uint32_t bits, uint32_t k, uint64_t low, uint64_t a, uint64_t b);

/* Writes the product of x^(bits/k) with each of the `bits` elements that have one bit set. */
void iterhash_tower_step_images(uint32_t bits, uint32_t k, uint64_t low, uint64_t *images);

#endif
